import { table } from 'arquero';
import { describe, expect, it } from 'vitest';
import { capacitatedTree, InputError, plot, ringStar } from 'netdesign';
import { withSlider } from '#lib/plots/slider.js';
import { AWKWARD, named, parseSvg, svgOf, wordsIn } from './support.js';

const runs = table({ method: ['b', 'a', 'b', 'a'], n: [20, 20, 10, 10], time: [4, 3, 2, NaN], low: [3, 2, 1, 0] });

describe('charts of a table', () => {
  it('splits lines by a column, in order of x, with a gap where a value is missing', () => {
    const { data } = plot.lines(runs, { x: 'n', y: 'time', by: 'method' });
    expect(data).toMatchObject([
      { name: 'b', x: [10, 20], y: [2, 4] },
      { name: 'a', x: [10, 20], y: [null, 3] },
    ]);
  });

  it("follows a table's filter, and draws a band between two columns", () => {
    const { data } = plot.lines(runs.filter('d.method === "b"'), { x: 'n', y: 'time', band: ['low', 'n'] });
    expect(data).toMatchObject([{ y: [1, 3] }, { y: [10, 20], fill: 'tonexty' }, { y: [2, 4] }]);
  });

  it('labels a log axis with whole values, over the range that was asked for', () => {
    const words = wordsIn(plot.scatter(runs, { x: 'n', y: 'time', logX: true, xRange: [1.5, 150] }));
    expect(words.slice(0, 6)).toEqual(['2', '5', '10', '20', '50', '100']);
  });

  it('says when a log axis cannot show a value', () => {
    const isWarned = (y) =>
      wordsIn(plot.scatter(runs, { x: 'n', y, logY: true })).some((word) => word.includes('leaves out'));
    expect([isWarned('low'), isWarned('time')]).toEqual([true, false]);
  });

  it('keeps names that look like numbers or dates apart', () => {
    const names = ['007', '7', '2024-01'];
    const rows = names.map((name) => ({ name, value: 1 }));
    expect(wordsIn(plot.bars(rows, { x: 'name', y: 'value' })).slice(0, 3)).toEqual(names);
  });

  it('puts each value of a heat map in its cell, and draws cells as shapes', () => {
    const figure = plot.heatmap(runs, { x: 'n', y: 'method', value: 'time' });
    expect(figure.data[0]).toMatchObject({
      x: ['10', '20'],
      y: ['b', 'a'],
      z: [
        [2, 4],
        [null, 3],
      ],
    });
    expect(parseSvg(svgOf(figure)).querySelectorAll('g[shape-rendering] > path')).toHaveLength(3);
  });

  it('draws a large heat map, whose cells have no gaps, from its lightest to its darkest', () => {
    const rows = Array.from({ length: 400 }, (_, v) => ({ x: v % 20, y: Math.floor(v / 20), v }));
    const svg = parseSvg(svgOf(plot.heatmap(rows, { x: 'x', y: 'y', value: 'v' })));
    const fillAt = (x, y) => svg.querySelector(`g[shape-rendering] > path[d^="M${x},${y}h"]`).getAttribute('fill');
    expect([fillAt(0, 19), fillAt(19, 0)]).toEqual(['rgb(243,248,226)', 'rgb(23,33,79)']);
  });

  it.each(['lines', 'bars', 'scatter', 'box', 'heatmap'])('%s shows names and column names as they are', (kind) => {
    const [x, y] = AWKWARD;
    const rows = AWKWARD.slice(2).map((name, at) => ({ [x]: name, [y]: at, group: `${name}!` }));
    const words = wordsIn(plot[kind](rows, kind === 'heatmap' ? { x, y: 'group', value: y } : { x, y, by: 'group' }));
    expect(words).toEqual(expect.arrayContaining([...AWKWARD, ...rows.map(({ group }) => group)]));
  });

  it.each([
    [() => plot.lines(runs, { x: 'n', y: 'tim' }), 'Did you mean "time"'],
    [() => plot.lines(runs, { x: 'n' }), 'the option y must name a column'],
    [() => plot.lines(runs), 'the option x must name a column'],
    [() => plot.lines(runs, { x: 'n', y: 'time', band: ['low'] }), 'two columns'],
    [() => plot.lines(runs, { x: 'n', y: 'time', logY: true, yRange: [0, 1] }), 'two positive numbers'],
    [() => plot.box([], { x: 'n', y: 'time' }), 'no rows'],
    [() => plot.box('runs', { x: 'n', y: 'time' }), 'an arquero table'],
    [() => plot.bars(runs, { x: 'n', y: 'time' }), 'several rows have n "20"'],
    [() => plot.heatmap(runs, { x: 'n', y: 'n', value: 'time' }), 'several rows have n 20'],
    [() => plot.heatmap(runs, { x: 'n', y: 'low', value: 'method' }), 'must hold numbers'],
    [() => plot.trace([]), 'a list of results'],
    [() => plot.grid([plot.grid([bars('a'), bars('b')])]), 'another grid'],
    [() => plot.grid([bars('a')], { titles: [1, 2] }), 'a list of 1'],
  ])('names bad input (%#)', (call, message) => {
    expect(call).toThrow(InputError);
    expect(call).toThrow(message);
  });
});

const bars = (...names) =>
  plot.bars(
    names.map((name) => ({ name, v: 1 })),
    { x: 'name', y: 'v', by: 'name' },
  );
const instance = ringStar.generate({ sites: 15, seed: 4 });
const solve = (options) => ringStar.solve(instance, options);

describe('plot.trace', () => {
  it('ends on the cost and the bound of the result, and the two never cross', async () => {
    const result = await solve({ method: 'exact' });
    const [cost, bound] = plot.trace(result).data;
    expect([cost.y.at(-1), bound.y.at(-1)]).toEqual([result.cost, result.lowerBound]);
    expect(cost.y).toEqual(cost.y.toSorted((a, b) => b - a));
    expect(Math.max(...bound.y)).toBeCloseTo(result.cost, 6);
  });

  it('names results by what tells them apart', async () => {
    const namesOf = async (...all) => {
      const results = await Promise.all(all.map((more) => solve({ method: 'grasp-ils', iterations: 1, ...more })));
      return plot.trace(results).data.map(({ name }) => name);
    };
    expect(await namesOf({ seed: 1 }, { seed: 2 })).toEqual(['seed 1', 'seed 2']);
    expect(await namesOf({ params: { alpha: 0.1 } }, { params: { alpha: 0.9 } })).toEqual(['alpha 0.1', 'alpha 0.9']);
  });
});

describe('plot.grid', () => {
  it('gives each panel its own equal axes and title, under one legend', async () => {
    const result = await solve({ iterations: 10 });
    const figure = plot.grid([result, result, instance], { titles: ['one', 'two', AWKWARD[0]], columns: 2 });
    const { xaxis, xaxis2, yaxis, yaxis3 } = figure.layout;
    expect(xaxis.domain[1]).toBeLessThan(xaxis2.domain[0]);
    expect(yaxis3.domain[1]).toBeLessThan(yaxis.domain[0]);
    expect(yaxis3.scaleanchor).toBe('x3');
    const words = wordsIn(figure);
    expect(words.filter((word) => word === 'ring')).toHaveLength(1);
    expect(words.some((word) => word.startsWith(AWKWARD[0]))).toBe(true);
  });

  it('lists a role once where a sketch stands beside a map', async () => {
    const sketch = plot.sketch(instance, { segments: [{ from: 0, to: 1, role: 'ring' }] });
    const map = plot(await solve({ iterations: 10 }));
    for (const panels of [
      [sketch, map],
      [map, sketch],
    ]) {
      const rings = named(plot.grid(panels).data, 'ring');
      expect(rings.map(({ showlegend }) => showlegend)).toEqual([true, false]);
      expect(rings[0].legendgroup).toBe(rings[1].legendgroup);
    }
  });

  it("keeps a map's key to its widths beside a sketch", async () => {
    const sites = capacitatedTree.generate({ terminals: 12 });
    const map = plot(await capacitatedTree.solve(sites, { iterations: 2 }));
    const sketch = plot.sketch(sites, { segments: [{ from: 0, to: 1, role: 'link' }] });
    const groupsOf = (traces) => traces.filter(({ mode }) => mode === 'lines').map(({ legendgroup }) => legendgroup);
    const alone = groupsOf(plot.grid([map]).data);
    expect(alone.join()).toContain('capacity');
    expect(groupsOf(plot.grid([sketch, map]).data.slice(sketch.data.length))).toEqual(alone);
  });

  it('lists a name twice where its colour differs between panels', () => {
    const listed = plot.grid([bars('a', 'b'), bars('a', 'c', 'b')]).data.filter(({ showlegend }) => showlegend);
    expect(listed.map(({ name }) => name)).toEqual(['a', 'b', 'c', 'b']);
  });
});

describe('withSlider', () => {
  it('shows one figure at a time, stores what they share once, and pictures the one it starts at', () => {
    const stops = [bars('a', 'b'), bars('a', 'c', 'd')].map((figure, value) => ({ value, figure }));
    const figure = withSlider('size', stops, 1);
    expect(named(figure.data, 'a')).toHaveLength(1);
    const shown = figure.layout.sliders[0].steps.map(({ args: [{ visible }] }) =>
      figure.data.filter((_, at) => visible[at]).map(({ name }) => name),
    );
    expect(shown).toEqual([
      ['a', 'b'],
      ['a', 'c', 'd'],
    ]);
    expect(wordsIn(figure)).toEqual(expect.arrayContaining(['d', 'size = 1']));
    expect(wordsIn(figure)).not.toContain('b');
  });
});
