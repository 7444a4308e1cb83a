import { describe, expect, it } from 'vitest';
import { capacitatedTree, plot, ringStar, routing, steiner, stepTables } from 'netdesign';
import { mimeBundle } from '#lib/plots/bundle.js';
import { AWKWARD, expectedLinks, linkBetween, linksOf, named, pointsOf, wordsIn } from './support.js';

const instance = ringStar.generate({ sites: 20, seed: 5, beta: 7 });
const search = await ringStar.solve(instance, { method: 'grasp-ils', iterations: 1, record: 5000 });

const tracesAt = ({ data, frames }, index) => frames[index].data.map((values, at) => ({ ...data[at], ...values }));
const captionAt = ({ frames }, index) => frames[index].layout['title.subtitle.text'];
const allLinks = (solution) =>
  Object.entries(expectedLinks(instance, solution)).flatMap(([role, links]) => links.map((link) => `${role}:${link}`));

describe('the step player', () => {
  it("draws each frame's solution, what its move added and removed, and its change in cost", () => {
    const { frames } = search.recording;
    const player = plot.steps(search, { frames: frames.length });
    const moves = [...frames.entries()].filter(([, { before }]) => before?.ring.length >= 3);
    expect(moves.length).toBeGreaterThan(20);
    for (const [index, { before, after, move }] of moves) {
      const drawn = (name) => named(tracesAt(player, index), name).flatMap(linksOf).sort();
      const only = (these, those) =>
        allLinks(these)
          .filter((link) => !allLinks(those).includes(link))
          .map((link) => link.split(':')[1])
          .sort();
      expect(drawn('ring')).toEqual(expectedLinks(instance, after).ring.sort());
      expect(drawn('added')).toEqual(only(after, before));
      expect(drawn('removed')).toEqual(only(before, after));
      const change = ringStar.check(instance, after).cost - ringStar.check(instance, before).cost;
      const [, stated] = /\(([^)]*)\) ?(·|$)/.exec(captionAt(player, index));
      expect(Number(stated.replace('−', '-').replaceAll(',', ''))).toBe(change);
      expect(captionAt(player, index)).toContain(move);
    }
    expect(player.layout.sliders[0].currentvalue.suffix).not.toContain('thinned');
  });

  it('says when it was thinned, and still ends on the best solution', () => {
    const player = plot.steps(search, { frames: 8 });
    expect(player.layout.sliders[0].currentvalue.suffix).toBe(` of 8, thinned from ${search.recording.steps} steps`);
    const ring = named(tracesAt(player, 7), 'ring').flatMap(linksOf);
    expect(ring.sort()).toEqual(expectedLinks(instance, search.solution).ring.sort());
  });

  it('shows fractional links with their values, and outlines a few cuts of every kind', async () => {
    const harder = ringStar.generate({ sites: 50, seed: 3, beta: 7 });
    const exact = await ringStar.solve(harder, { method: 'exact', record: true });
    const isPartial = ({ weight }) => weight > 0.001 && weight < 0.999;
    const index = exact.recording.frames.findIndex(
      ({ sketch }) => sketch?.groups?.length && sketch.segments.some(isPartial),
    );
    const { segments, groups } = exact.recording.frames[index].sketch;
    const player = plot.steps(exact, { frames: 1000 });
    const traces = tracesAt(player, index);
    for (const role of ['ring', 'spoke']) {
      const own = segments.filter((segment) => segment.role === role && isPartial(segment));
      expect(named(traces, `fractional ${role}`).flatMap(linksOf)).toHaveLength(own.length);
    }
    expect(traces.find(({ hoverinfo }) => hoverinfo === 'text').text[0]).toBeCloseTo(
      segments.find(isPartial).weight,
      1,
    );

    const { points } = ringStar.scene(harder);
    const corners = named(traces, groups[0].role)[0];
    const end = corners.x.indexOf(null);
    const hull = pointsOf({ x: corners.x.slice(0, end), y: corners.y }).map((pair) => pair.split(',').map(Number));
    const [smallest] = groups
      .filter(({ role }) => role === groups[0].role)
      .sort((a, b) => a.points.length - b.points.length);
    for (const { x, y } of smallest.points.map((point) => points[point])) {
      const sides = hull.slice(1).map(([bx, by], at) => (bx - hull[at][0]) * (y - by) - (by - hull[at][1]) * (x - bx));
      expect(new Set(sides.map(Math.sign)).size).toBe(1);
    }

    const crowded = [...exact.recording.frames.entries()].filter(([, { sketch }]) => sketch?.groups.length > 5);
    expect(crowded.length).toBeGreaterThan(2);
    for (const [at, { sketch }] of crowded) {
      const kinds = [...new Set<string>(sketch.groups.map(({ role }) => role))];
      const outlines = kinds.map((kind) => named(tracesAt(player, at), kind)[0].x);
      for (const x of outlines) expect(x[0]).not.toBeNull();
      const count = outlines.flat().filter((x) => x === null).length;
      expect(count).toBeLessThanOrEqual(5);
      expect(captionAt(player, at)).toContain(`${count} of ${sketch.groups.length} sets outlined`);
    }
  });

  it('draws and names the demand that moved, in routing', async () => {
    const [source, target] = AWKWARD;
    const places = { [source]: [0, 0], near: [1, 1], far: [1, -1], joint: [2, 0], [target]: [3, 0] };
    const network = routing.fromTables({
      nodes: Object.entries(places).map(([id, [x, y]]) => ({ id, x, y })),
      links: {
        from: [source, 'near', source, 'far', 'joint'],
        to: ['near', 'joint', 'far', 'joint', target],
        bandwidth: [5, 5, 50, 50, 50],
      },
      demands: [1, 1, 4].map((size) => ({ from: source, to: target, size })),
    });
    const [near, far] = [
      [1, 2, 5],
      [3, 4, 5],
    ];
    const solutionOf = (routes) => ({ routes: routes.map((links, at) => ({ demand: at + 1, links })) });
    const result = await routing.solve(network, { method: 'shortest-path', record: true });
    const playerOf = (after, options = {}) => {
      const frames = [
        { ...result.recording.frames.at(-1), before: solutionOf([near, near, near]), after: solutionOf(after) },
      ];
      return plot.steps(
        { ...result, recording: { ...result.recording, frames } },
        { instance: network, frame: 1, ...options },
      );
    };
    const path = (...names) =>
      names
        .slice(1)
        .map((name, at) => linkBetween(String(places[names[at]]), String(places[name])))
        .sort();
    const one = playerOf([near, far, near], { labels: false });
    expect(named(one.data, 'new route').flatMap(linksOf).sort()).toEqual(path(source, 'far', 'joint', target));
    expect(named(one.data, 'old route, where it differs').flatMap(linksOf).sort()).toEqual(
      path(source, 'near', 'joint'),
    );
    const words = wordsIn(one);
    expect(words).toEqual(expect.arrayContaining([source, target, 'utilisation', 'bandwidth 5', 'bandwidth 50']));
    expect(words.join()).toContain(`Demand 2 (${source} to ${target})`);
    expect(playerOf([far, far, far]).layout.title.subtitle.text).toMatch(/Demand 3 .*, Demand 1 .*, and 1 not drawn/);
  });

  it('says that the links outside the group of a tree are held fixed', async () => {
    const sites = capacitatedTree.generate({ terminals: 8, lines: '1:1,3:2' });
    const params = { restarts: 1, constructions: 1, firstGroup: 4, largestGroup: 4 };
    const result = await capacitatedTree.solve(sites, { method: 'grasp', params, record: true });
    const index = result.recording.frames.findIndex(({ sketch }) => sketch);
    const { data } = plot.steps(result, { frame: index + 1 });
    const freed = result.recording.frames[index].sketch.groups[0].points.length;
    expect(named(data, 'link').flatMap(linksOf)).toHaveLength(freed);
    expect(named(data, 'link held fixed').flatMap(linksOf)).toHaveLength(8 - freed);
    expect(named(data, 'fractional')).toEqual([]);
  });

  it('calls the edges that a reduction leaves open, and not fractional', async () => {
    const result = await steiner.solve(steiner.generate({ nodes: 70, terminals: 14 }), { record: true, threads: 1 });
    const index = result.recording.frames.findIndex(({ sketch }) => sketch);
    const { data } = plot.steps(result, { frame: index + 1 });
    const drawn = ['open edge', 'tree'].map((role) => named(data, role).flatMap(linksOf).length);
    expect(drawn[0]).toBeGreaterThan(0);
    expect(drawn[0] + drawn[1]).toBe(result.recording.frames[index].sketch.segments.length);
    expect(named(data, 'fractional')).toEqual([]);
  });

  it('is small enough to commit, however large the run', async () => {
    const large = await ringStar.solve(ringStar.generate({ sites: 150, beta: 7 }), {
      method: 'grasp-ils',
      iterations: 1,
      record: true,
    });
    expect(JSON.stringify(mimeBundle(plot.steps(large))).length).toBeLessThan(550_000);
  });

  it('is pictured as a strip of frames, and gives one frame alone', () => {
    const headings = wordsIn(plot.steps(search)).filter((word) => /^(Step \d+|End):/.test(word));
    expect(headings).toHaveLength(6);
    const single = plot.steps(search, { frame: 3 });
    expect(single.frames).toBeUndefined();
    expect(named(single.data, 'ring')).toEqual(named(tracesAt(plot.steps(search), 2), 'ring'));
    expect(single.layout.title.text).toMatch(/^Step 3: /);
    expect(() => plot.steps(search, { frame: 9999 })).toThrow('there is no frame 9999');
  });

  it('asks for a recording', async () => {
    const plain = await ringStar.solve(instance, { iterations: 1 });
    for (const call of [plot.steps, stepTables]) expect(() => call(plain)).toThrow('{ record: true }');
  });
});

it('circles the members of a sketched set, writes its few values, and names a point that is not there', () => {
  const segments = [{ from: 1, to: 2, role: 'ring', weight: 0.25 }];
  const sketched = (points) => plot.sketch(instance, { segments, weights: [1, 1], groups: [{ role: 'S', points }] });
  const figure = sketched([1, 2, 7]);
  const { points } = ringStar.scene(instance);
  expect(pointsOf(figure.data.find(({ marker }) => marker?.symbol === 'circle-open'))).toEqual(
    [1, 2, 7].map((at) => `${points[at].x},${points[at].y}`),
  );
  expect(wordsIn(figure)).toEqual(expect.arrayContaining(['0.25', 'S', 'root', 'chosen', 'fractional']));
  expect(() => sketched([1, 20])).toThrow('a group holds 20');
});

it('tabulates a recording so that the moves add up to the frames', () => {
  const { frames, moves } = stepTables(search);
  expect(moves.columnNames()).toEqual(['move', 'tries', 'gains', 'saved', 'seconds']);
  expect(moves.numRows()).toBeGreaterThan(2);
  for (const { move, gains, saved } of moves.objects()) {
    const own = frames.objects().filter((row) => row.move === move && row.delta < 0);
    expect([gains, saved]).toEqual([own.length, own.reduce((sum, { delta }) => sum - delta, 0)]);
  }
});
