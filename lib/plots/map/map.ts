import type { Instance } from '../../core/problem.js';
import type { Settings } from '../../core/settings.js';
import type { Figure } from '../figure.js';
import { checkOptions, headingOf, labelled, type FigureOptions } from '../labels.js';
import { houseFigure } from '../style.js';
import { subjectOf, type Drawable } from '../subject.js';
import { phrase } from '../text.js';
import { canvasFor } from './canvas.js';
import { mapLayout } from './frame.js';
import { nameTraces } from './names.js';
import type { Outline } from './outline.js';
import { rolesOf, roleStyles } from './roles.js';
import { lightened, segmentTraces, valueTraces } from './segments.js';
import { backdrop, pointTrace, SOME_MARKED } from './traces.js';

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
  const { scene: whole, caption } = subjectOf(thing, options.instance);
  const { scene, notes } = lightened(whole);
  const canvas = canvasFor(scene, options.outline);
  const lines = roleStyles(scene, rolesOf(scene.segments)).flatMap((style) => segmentTraces(canvas, scene, style));
  const marks = roleStyles(scene, rolesOf(scene.points)).map((style) => pointTrace(canvas, scene, style));
  const names = nameTraces(canvas, scene, options);

  const isThinned = marks.some(({ marker }) => marker.maxdisplayed);
  const subtitle = options.title === '' ? '' : phrase(caption, ...notes, isThinned && SOME_MARKED);
  const figure = houseFigure(
    [...backdrop(canvas), ...lines, ...valueTraces(canvas, scene), ...marks, ...names],
    mapLayout(canvas, options),
  );
  return labelled(figure, { title: scene.title, subtitle, ...options });
}

/** The figure with every point marked, for paper, where no one can zoom in. */
export function inFull(figure: Figure): Figure {
  if (!figure.data.some(({ marker }) => marker?.maxdisplayed)) return figure;
  const data = figure.data.map((one) => (one.marker ? { ...one, marker: { ...one.marker, maxdisplayed: 0 } } : one));
  const parts = headingOf(figure).subtitle.split(' · ');
  return labelled({ ...figure, data }, { subtitle: phrase(...parts.filter((part) => part !== SOME_MARKED)) });
}
