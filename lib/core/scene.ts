/** How a kind of point or segment ranks in the picture. Whoever draws turns this into colour, size and symbol. */
export type Emphasis = 'key' | 'primary' | 'secondary' | 'faint';

export interface ScenePoint {
  readonly name: string;
  /** Longitude, in a geographic scene. */
  readonly x: number;
  /** Latitude, in a geographic scene. */
  readonly y: number;
  readonly role: string;
  /** The input gives it no coordinates, although it does for other points. */
  readonly guessed?: boolean;
  /** In a network of hubs, the position of the one that serves this point. A hub serves itself. */
  readonly hub?: number;
}

export interface Segment {
  /** Positions in the scene's `points`. */
  readonly from: number;
  readonly to: number;
  readonly role: string;
  /** From 0 to 1 (the default): how much of the segment is there, such as its value in an LP. */
  readonly weight?: number;
  /** From 0. Segments of one group share a colour, such as those of one subtree. */
  readonly group?: number;
  /** Colours the segment by the scene's `scale`, such as by a link's utilisation. */
  readonly value?: number;
}

/** The path of one demand. A map shows only the load that paths add up to, and the player those that a step changed. */
export interface Route {
  readonly name: string;
  /** Positions in the scene's `points`. */
  readonly ends: readonly number[];
  /** Positions in the scene's `segments`. */
  readonly segments: readonly number[];
  readonly size: number;
}

/** What a problem says about how an instance or a solution looks. An instance's points keep their order. */
export interface Scene {
  readonly title: string;
  /** `layout` marks coordinates that were made up for drawing, and have no unit. */
  readonly space: 'plane' | 'geographic' | 'layout';
  readonly points: readonly ScenePoint[];
  readonly segments: readonly Segment[];
  /** Every role that this problem uses, in the legend's order. A role's name is its legend entry. */
  readonly roles: Readonly<Record<string, Emphasis>>;
  /** What the segments' values measure, and the range that their colours span. */
  readonly scale?: {
    readonly label: string;
    readonly min: number;
    readonly max: number;
    /** Up to five rising values, above each of which the colour changes. By default the range is split evenly. */
    readonly breaks?: readonly number[];
  };
  /** The legend's key to the widths of one role: the size that each weight stands for, from the smallest. */
  readonly widths?: {
    readonly role: string;
    readonly label: string;
    readonly sizes: readonly { readonly weight: number; readonly size: number | string }[];
  };
  /** With these, all solutions of an instance must list the same demands and the same segments, in one order. */
  readonly routes?: readonly Route[];
}

/** A state that is no solution, such as a fractional one, drawn over the instance's points. */
export interface Sketch {
  readonly segments: readonly Segment[];
  /** From 0 to 1, per point: how far it is chosen. */
  readonly weights?: readonly number[];
  /** Sets of points to outline, such as those of this round's cuts. */
  readonly groups?: readonly { readonly role: string; readonly points: readonly number[] }[];
}
