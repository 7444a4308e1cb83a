import { describe, expect, test } from 'vitest';
import { choice, explore, seedButton, slider, toggle } from 'netdesign';
import { PLOTLY, textsOf, useKernel } from '../support/notebook.js';

const session = useKernel({
  live: true,
  setUp: `import { choice, explore, ringStar, seedButton, show, slider, toggle } from 'netdesign';
          const large = ringStar.generate({ sites: 400, beta: 7 });`,
});
const { text, seen } = session;

/** Runs a cell, and gives its outputs and the models that it opened, by kind. */
async function open(code: string) {
  const models = {};
  const note = ({ header, content }) => {
    if (header.msg_type === 'comm_open')
      models[content.data.state._model_name] = { id: content.comm_id, ...content.data.state };
  };
  session.kernel.on('message', note);
  const { outputs } = await session.kernel.execute(code);
  session.kernel.off('message', note);
  return { models, outputs, shown: () => textsOf(outputs.slice(1)) };
}

const tell = (model, data) => session.kernel.send('shell', 'comm_msg', { comm_id: model.id, data });
const move = (model, state) => tell(model, { method: 'update', state });
const after = (action, cue) => Promise.all([seen(cue), action()]);

describe('in a kernel', () => {
  test('each control reruns the function, and its outputs are replaced in place', async () => {
    const { models, outputs, shown } = await open(`const panel = await explore(
      { x: slider({ min: 0, max: 1, step: 0.1 }), way: choice({ Up: 1, Down: -1 }), loud: toggle(), seed: seedButton() },
      ({ x, way, loud, seed }) => { if (loud) console.log('loud'); return [x, way, seed].join('/'); }); panel`);
    expect(outputs[0].data['application/vnd.jupyter.widget-view+json'].model_id).toBe(models.HBoxModel.id);
    expect(shown()).toEqual(['0/1/1']);
    await after(() => move(models.FloatSliderModel, { value: 0.1 + 0.2 }), '0.3/1/1');
    await after(() => move(models.DropdownModel, { index: 1 }), '0.3/-1/1');
    await after(() => tell(models.ButtonModel, { method: 'custom', content: { event: 'click' } }), '0.3/-1/2');
    await after(() => move(models.CheckboxModel, { value: true }), '0.3/-1/2');
    expect(shown()).toEqual(['loud\n', '0.3/-1/2']);

    const moved = session.kernel.next(({ content }) => content.comm_id === models.FloatSliderModel.id);
    expect(await text('await panel.set({ x: 0.7, loud: false })')).toBe('0.7/-1/2');
    expect((await moved).content.data).toMatchObject({ method: 'update', state: { value: 0.7 } });
    expect(shown()).toEqual(['0.7/-1/2']);
    expect(await text('panel.values')).toBe('{ x: 0.7, way: -1, loud: false, seed: 2 }');
    await expect(text('await panel.set({ x: 2 })')).rejects.toThrow('x must be a number from 0 to 1, not 2.');
    await expect(text('await panel.set({ sed: 2 } as object)')).rejects.toThrow('Did you mean "seed"?');
  });

  test.each([
    ['on workers', "'auto'"],
    ['on the main thread', '(_, run) => { while (!run.stopped()); }'],
  ])('a new value cancels a solve %s that was given no signal, and the last value wins', async (_, method) => {
    const { models, shown } = await open(`const ends = [];
      await explore({ x: slider({ min: 0, max: 9 }) }, async ({ x }) => {
        if (x > 0 && x < 9) ends.push((await ringStar.solve(large, { method: ${method}, time: 1e4 })).stoppedBy);
        return 'at ' + x;
      })`);
    await after(() => move(models.FloatSliderModel, { value: 1 }), 'solving');
    await after(() => [2, 3, 9].forEach((value) => move(models.FloatSliderModel, { value })), 'at 9');
    await expect.poll(() => text('[...new Set(ends)]'), { timeout: 20_000 }).toBe("[ 'signal' ]");
    expect(shown()).toEqual(['at 9']);
  });

  test("the stop button ends a control's solve, whose best is then drawn", async () => {
    const { models, outputs } = await open(
      'await explore({ on: toggle() }, ({ on }) => (on ? ringStar.solve(large, { time: 1e4 }) : null))',
    );
    await after(() => move(models.CheckboxModel, { value: true }), PLOTLY);
    await after(() => session.kernel.request('control', 'interrupt_request'), 'image/svg+xml');
    expect(textsOf(outputs.slice(1))).toEqual([
      expect.stringContaining('stopped early'),
      expect.stringContaining('Figure'),
    ]);
  });

  test('a slider starts between its steps, and a figure names the values that it shows', async () => {
    const { models, shown } = await open(`const between = await explore(
      { beta: slider({ min: 3, max: 6, value: 4.5 }), on: toggle({ label: 'Loud' }) }, () => ({ data: [], layout: { title: 'Ring' } }))`);
    expect(models.SelectionSliderModel).toMatchObject({ _options_labels: ['3', '4', '4.5', '5', '6'], index: 2 });
    expect(shown()).toEqual(['Figure: Ring · beta = 4.5 · Loud = off']);
    await after(() => move(models.SelectionSliderModel, { index: 3 }), 'beta = 5');
    await text('void (await between.set({ beta: 3.25 }))');
    expect(shown()).toEqual(['Figure: Ring · beta = 3.25 · Loud = off']);
  });

  test('an error takes the place of the output until the next value', async () => {
    const { models, shown } = await open(
      'await explore({ sites: slider({ min: 1, max: 9, value: 5 }) }, ({ sites }) => `${ringStar.generate({ sites }).ids.length} made`)',
    );
    await after(() => move(models.FloatSliderModel, { value: 1 }), 'InputError');
    expect(shown()).toEqual([expect.stringContaining('sites must be')]);
    await after(() => move(models.FloatSliderModel, { value: 6 }), '6 made');
    expect(shown()).toEqual(['6 made']);
  });
});

describe('definitions', () => {
  test.each([
    [() => slider({ min: 2, max: 2 }), 'a min below its max'],
    [() => slider({ max: 2 }), 'a min below its max'],
    [() => slider({ min: 0, max: 1, step: 0 }), 'step must be above 0'],
    [() => slider({ min: 0, max: 1, value: 2 }), 'value must be a number from 0 to 1'],
    [() => slider({ min: 0, max: 1, stpe: 2 }), 'Did you mean "step"?'],
    [() => choice([]), 'at least one value'],
    [() => choice(['a', 'b'], { value: 'c' }), "value must be one of a, b, not 'c'"],
    [() => toggle({ value: 1 }), 'true or false'],
    [() => seedButton({ value: 0.5 }), 'a whole number'],
    [() => explore({ beta: 5 }, () => {}), 'beta must be a control'],
    [() => explore({ on: toggle() }, () => {}), 'only in a notebook'],
  ])('%s is refused', async (define, message) => {
    await expect(async () => define()).rejects.toThrow(message);
  });

  test.each([
    [{ min: 3, max: 9, value: 5 }, 9, [3, 4, 5, 6, 7, 8, 9]],
    [{ min: 0, max: 100, value: 30 }, 5, [0, 30, 50, 75, 100]],
    [{ min: 0, max: 0.3, step: 0.1 }, 9, [0, 0.1, 0.2, 0.3]],
    [{ min: 0, max: 1 }, 3, [0, 0.5, 1]],
  ])('the precomputed values of %j', (options, most, stops) => {
    expect(slider(options).stops(most)).toEqual(stops);
  });
});
