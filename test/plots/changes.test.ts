import { expect, it } from 'vitest';
import { capacitatedTree, hub, plot, ringStar, whatIf } from 'netdesign';
import { roleStyles } from '#lib/plots/map/roles.js';
import { colour, DARK_COLOURS, HEAT, seriesStyle } from '#lib/plots/style.js';
import { linksOf, named, pointsOf } from './support.js';

it('gives added and removed links the same colours in a scenario as in the player', async () => {
  const instance = ringStar.generate({ sites: 12, beta: 7 });
  const base = await ringStar.solve(instance, { method: 'grasp-ils', iterations: 1, record: true });
  const { data } = plot.changes(base, await whatIf(base, { remove: ['3'], options: { beta: 3 } }, { iterations: 1 }));
  const traces = [...data, ...plot.steps(base).data];
  const coloursOf = (...names) => new Set(names.flatMap((name) => named(traces, name)).map(({ line }) => line.color));
  expect(named(traces, 'dropped').length * named(traces, 'removed').length).toBeGreaterThan(0);
  expect(named(data, 'kept')[0].line).toEqual({ color: colour.muted, dash: 'solid', width: 2.4 });
  expect([...coloursOf('added'), ...coloursOf('removed', 'dropped')]).toEqual([colour.added, colour.removed]);
});

it('keeps those colours for changes alone, and apart in lightness on both papers', () => {
  const emphases = ['key', 'primary', 'secondary', 'faint'];
  const roles = Object.fromEntries(emphases.flatMap((one) => [1, 2, 3].map((at) => [one + at, one])));
  const points = Object.keys(roles).map((role) => ({ role }));
  const ofRoles = roleStyles({ roles, points }, points).map(({ marker }) => marker.color);
  const others = [...ofRoles, ...HEAT, ...points.map((_, at) => seriesStyle(at).color)];
  for (const own of [colour.added, colour.removed]) expect(others).not.toContain(own);

  // WCAG's relative luminance, and its least contrast for graphics.
  const luminance = (hex) =>
    [0.2126, 0.7152, 0.0722].reduce((sum, share, at) => {
      const channel = parseInt(hex.slice(1 + 2 * at, 3 + 2 * at), 16) / 255;
      return sum + share * ((channel + 0.055) / 1.055) ** 2.4;
    }, 0.05);
  expect(luminance(colour.added) / luminance(colour.removed)).toBeGreaterThan(3);
  expect(luminance(DARK_COLOURS[colour.added]) / luminance(DARK_COLOURS[colour.removed])).toBeGreaterThan(3);
});

it('shows a hub scenario as the hubs that changed, and the nodes that change cluster', async () => {
  const nodes = [0, 1, 2, 3, 12, 20, 21, 22].map((x) => ({ id: `at ${x}`, x, y: 0, size: 1 }));
  const instance = hub.fromTables({ nodes }, { gravity: 'size', hubs: 2, required: ['at 0', 'at 21'] });
  const base = await hub.solve(instance, { iterations: 5 });
  const change = { remove: ['at 22'], options: { required: ['at 3', 'at 21'] } };
  const moved = await whatIf(base, change, { iterations: 5 });
  const { data, layout } = plot.changes(base, moved, { labels: ['required hub'] });
  const marks = (name) => named(data, name).flatMap(pointsOf);
  expect(['closed hub', 'opened hub', 'removed node'].map(marks)).toEqual([['0,0'], ['3,0'], ['22,0']]);
  const lines = data.filter(({ mode }) => mode === 'lines').map((trace) => [trace.name, linksOf(trace)]);
  expect(Object.fromEntries(lines)).toEqual({
    'hub moved': ['0,0 3,0'],
    'old spoke': ['12,0 21,0'],
    'new spoke': ['12,0 3,0'],
  });
  expect(layout.title.subtitle.text).toContain('hubs: 1 opened, 1 closed · nodes that change cluster: 1');
  expect(data.at(-1).text.toSorted()).toEqual(['at 0', 'at 21', 'at 3']);
});

it('draws the changes between two working solutions', () => {
  const nodes = { id: ['root', 'A', 'B'], x: [0, 3, 3], y: [0, 0, 4] };
  const star = capacitatedTree.empty(capacitatedTree.fromTables({ nodes }, { capacity: 2 }));
  const chain = star.copy();
  chain.apply({ links: [[2, 1]] });
  const { data, layout } = plot.changes(star, chain);
  const lengthOf = (role) => named(data, role).map(({ x, y }) => Math.hypot(x[1] - x[0], y[1] - y[0]));
  expect(['kept', 'added', 'dropped'].map(lengthOf)).toEqual([[3], [4], [5]]);
  expect(layout.title.subtitle.text).toBe('cost 8 before, 7 after');
  const unfinished = hub.empty(hub.generate());
  expect(() => plot.changes(unfinished, unfinished)).toThrow('two complete working solutions');
});
