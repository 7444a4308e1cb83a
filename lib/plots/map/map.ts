import type { Instance } from '../../core/problem.js';
import type { Settings } from '../../core/settings.js';
import type { Figure } from '../figure.js';
import { checkOptions, labelled, type FigureOptions } from '../labels.js';
import { houseFigure } from '../style.js';
import { subjectOf, type Drawable } from '../subject.js';
import { phrase } from '../text.js';
import { canvasFor } from './canvas.js';
import { mapLayout } from './frame.js';
import { nameTraces } from './names.js';
import type { Outline } from './outline.js';
import { roleStyles } from './roles.js';
import { backdrop, pointTrace, segmentTraces } from './traces.js';

export interface MapOptions extends FigureOptions {
  /** For a plain solution, or a result that was read from a file. */
  instance?: Instance;
  /** GeoJSON, or its file, to draw under an instance with latitude and longitude. */
  outline?: Outline;
  /** Writes names beside the points: all that fit, or those with these names or roles. On by default to 20 points. */
  labels?: boolean | readonly (string | number)[];
}

export const MAP_SETTINGS: Settings = {
  instance: { kind: 'data', summary: 'the instance of a solution' },
  outline: { kind: 'data', summary: 'GeoJSON, or its file' },
  labels: { kind: 'data', summary: 'the names to write' },
};

export function map(thing: Drawable, given: MapOptions = {}): Figure {
  const options = checkOptions(given, MAP_SETTINGS);
  const { scene, caption } = subjectOf(thing, options.instance);
  const canvas = canvasFor(scene, options.outline);
  const rolesOf = (items: readonly { role: string }[]): Set<string> => new Set(items.map(({ role }) => role));
  const lines = roleStyles(scene, rolesOf(scene.segments)).flatMap((style) =>
    segmentTraces(canvas, scene.segments, style),
  );
  const marks = roleStyles(scene, rolesOf(scene.points)).map((style) => pointTrace(canvas, scene, style));
  const names = nameTraces(canvas, scene, options);

  const isThinned = marks.some(({ marker }) => marker.maxdisplayed);
  const subtitle = options.title === '' ? '' : phrase(caption, isThinned && 'zoom in to see every point');
  const figure = houseFigure([...backdrop(canvas), ...lines, ...marks, ...names], mapLayout(canvas, options));
  return labelled(figure, { title: scene.title, subtitle, ...options });
}
