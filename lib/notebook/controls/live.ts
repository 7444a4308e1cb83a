import { setImmediate as nextTick, setTimeout as sleep } from 'node:timers/promises';
import { isResult } from '../../core/result.js';
import { mimeBundle, PLOTLY_TYPE } from '../../plots/bundle.js';
import { isFigure } from '../../plots/figure.js';
import { headingOf, labelled } from '../../plots/labels.js';
import { phrase } from '../../plots/text.js';
import { errorOutput } from '../display/error.js';
import { withPicture } from '../display/outputs.js';
import { Slots } from '../display/slots.js';
import type { MimeBundle } from '../ipynb.js';
import type { Widget } from '../scope.js';
import { Panel, type Mounted, type Named } from './control.js';
import { openModel, reference } from './models.js';
import { Redraw } from './redraw.js';

/**
 * A cancelled run gets this long to give its threads back to the pool, so that the next run need not start new ones.
 */
const HANDOVER_MS = 120;
/** A figure's static picture is slow to make, so it is added only once the controls have rested this long. */
const REST_MS = 1000;
/** If the function draws only a result, a solve's progress looks just like its output. So it is shown this early. */
const FIRST_LOOK_SECONDS = 0.04;

type Failure = { error: unknown } | null;

/** A row of controls and the outputs under it. Each change cancels the run before, and only the last is shown. */
export class LivePanel extends Panel {
  private readonly mounted = new Map<string, Mounted<unknown>>();
  private readonly slots = new Slots(this.scope);
  private latest: Redraw | undefined;
  /** Resolves when the latest run ends. */
  private finished: Promise<Failure> = Promise.resolve(null);
  private restTimer: NodeJS.Timeout | undefined;
  private isOpen = false;
  /** Whether the last run returned a result and showed nothing else. */
  private isLoneResult = false;

  async open(): Promise<void> {
    this.showControls();
    await this.set({}).finally(() => (this.isOpen = true));
  }

  async set(changes: Named): Promise<unknown> {
    for (const [name, value] of Object.entries(changes)) this.mounted.get(name)!.set(value);
    this.change(changes);
    // A reader may move a control meanwhile. Then it is that later run which counts.
    for (;;) {
      const { finished } = this;
      const failure = await finished;
      if (finished !== this.finished) continue;
      if (failure) throw failure.error;
      return this.result;
    }
  }

  private showControls(): void {
    const { frontend } = this.scope;
    for (const [name, control] of Object.entries(this.controls)) {
      const onChange = (value: unknown): void => this.change({ [name]: value });
      this.mounted.set(name, control.mount(frontend, control.label ?? name, onChange));
    }
    // A reloaded page finds its controls again, but forgets which outputs they redraw.
    const restored = (): void => note.set({ value: 'The page was reloaded: run this cell again to use its controls.' });
    const note: Widget = openModel(frontend, 'Label', { value: '' }, { restored });
    const row = openModel(frontend, 'HBox', {
      children: [...[...this.mounted.values()].flatMap(({ widgets }) => widgets), note].map(reference),
      layout: reference(openModel(frontend, 'Layout', { flex_flow: 'row wrap', align_items: 'center' })),
    });
    this.scope.display({
      'application/vnd.jupyter.widget-view+json': { model_id: row.id, version_major: 2, version_minor: 0 },
      'text/plain': `Controls for ${Object.keys(this.controls).join(', ')} appear here when this cell is run with Jupyter's widgets.`,
    });
  }

  private change(changes: Named): void {
    this.values = { ...this.values, ...changes };
    clearTimeout(this.restTimer);
    this.latest?.job.abort();
    const redraw = new Redraw(this.scope.frontend);
    this.latest = redraw;
    const { isLoneResult } = this;
    if (isLoneResult) redraw.quietSeconds = FIRST_LOOK_SECONDS;
    redraw.showProgress = (progress) => {
      // A line of text alone would take the last figure away before there is a new one.
      const outputs = isLoneResult && progress.length === 1 ? [...progress, ...this.slots.shown.slice(1)] : progress;
      if (redraw === this.latest && outputs.length > 0) this.slots.draw(outputs);
    };
    // A tick later, since this call may come from a poll inside the cancelled run.
    this.finished = Promise.race([this.finished, sleep(HANDOVER_MS)])
      .then(() => nextTick())
      .then(() => (redraw === this.latest ? this.runAndShow(redraw) : null));
  }

  private async runAndShow(redraw: Redraw): Promise<Failure> {
    try {
      const result = await redraw.run(this.draw, this.values);
      if (redraw !== this.latest) return null;
      this.result = result;
      this.isLoneResult = isResult(result) && redraw.outputs.length === 0;
      this.show(redraw.outputsWith(result));
      return null;
    } catch (error) {
      // The first run's error fails its cell, which shows it.
      const message = this.isOpen ? errorOutput(error).traceback.join('\n') : undefined;
      if (redraw === this.latest) this.show(redraw.outputsWith(message));
      return { error };
    }
  }

  private show(drawn: MimeBundle[]): void {
    const outputs = drawn.map((data) => withSettings(data, this.settings));
    const showPictures = (): void => this.slots.draw(outputs.map(withPicture));
    if (!this.isOpen) return showPictures();
    this.slots.draw(outputs);
    this.restTimer = setTimeout(showPictures, REST_MS).unref();
  }
}

/** A saved notebook keeps its figures but not its controls, so a figure's subtitle names their values. */
function withSettings(data: MimeBundle, settings: readonly string[]): MimeBundle {
  const figure = data[PLOTLY_TYPE];
  if (!isFigure(figure)) return data;
  return mimeBundle(labelled(figure, { subtitle: phrase(headingOf(figure).subtitle, ...settings) }), {
    picture: false,
  });
}
