import { ringStar } from 'netdesign';
import { expect, test } from 'vitest';

const instance = ringStar.generate({ sites: 30, beta: 6 });

test.each(['grasp-ils', 'auto', 'exact', 'hybrid'] as const)(
  'recording %s changes nothing, and its frames are true',
  async (method) => {
    const plain = await ringStar.solve(instance, { method, iterations: 8 });
    const { recording, solution, lowerBound } = await ringStar.solve(instance, { method, iterations: 8, record: 40 });
    expect([solution, lowerBound, plain.recording]).toEqual([plain.solution, plain.lowerBound, undefined]);
    expect(recording.frames.length).toBeLessThanOrEqual(40);
    expect(recording.frames.length - 1).toBe(Math.ceil(recording.steps / recording.stride));
    expect(recording.frames.at(-1).after).toEqual(solution);
    for (const { before, after, cost, delta, sketch } of recording.frames) {
      if (after) expect(ringStar.check(instance, after).cost).toBe(cost);
      else expect(sketch.segments.length).toBeGreaterThan(0);
      if (before) expect(ringStar.check(instance, before).cost).toBe(cost - delta);
    }
  },
);

test('the tallies count every step, kept or not', async () => {
  const solve = async (record) =>
    (await ringStar.solve(instance, { method: 'grasp-ils', iterations: 1, record })).recording;
  const [whole, thinned] = [await solve(10_000), await solve(5)];
  expect(whole.stride).toBe(1);
  for (const { move, gains, saved } of thinned.moves) {
    const deltas = whole.frames.filter((frame) => frame.move === move && frame.delta < 0).map(({ delta }) => delta);
    expect([gains, saved]).toEqual([deltas.length, deltas.reduce((sum, delta) => sum - delta, 0)]);
  }
});
