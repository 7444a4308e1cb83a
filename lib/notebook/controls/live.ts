import { setImmediate as nextTick, setTimeout as sleep } from 'node:timers/promises';
import { isResult } from '../../core/result.js';
import { errorOutput } from '../display/error.js';
import { withPicture } from '../display/outputs.js';
import { Slots } from '../display/slots.js';
import type { MimeBundle } from '../ipynb.js';
import type { Scope } from '../scope.js';
import type { Controls, Mounted, Named, Redraw, Stage } from './control.js';
import { mount } from './models.js';
import { Turn } from './turn.js';

/** A cancelled run gets this long to hand back its threads, which the next run then finds warm. */
const HANDOVER_MS = 120;
/** A figure's static picture is slow to make, so it is added only once the controls have rested this long. */
const REST_MS = 1000;

/** A solve's progress looks like its result. So where that is all that is drawn, the best so far shows this early. */
const FIRST_LOOK_SECONDS = 0.04;

/** A row of controls and the outputs under it. Each change cancels the run before, and only the last is shown. */
export class LiveStage implements Stage {
  result: unknown;
  private readonly slots: Slots;
  private readonly mounted: Record<string, Mounted<unknown>>;
  private turn: Turn | undefined;
  private finished: Promise<{ error: unknown } | null> = Promise.resolve(null);
  private rest: NodeJS.Timeout | undefined;
  private isOpen = false;
  private isLoneResult = false;

  constructor(
    private readonly scope: Scope,
    controls: Controls,
    private readonly draw: Redraw,
    public values: Named,
  ) {
    this.mounted = mount(scope, controls, (changes) => this.change(changes));
    this.slots = new Slots((data) => scope.display(data));
  }

  async open(): Promise<void> {
    await this.set({}).finally(() => (this.isOpen = true));
  }

  async set(changes: Named): Promise<unknown> {
    for (const [name, value] of Object.entries(changes)) this.mounted[name].set(value);
    this.change(changes);
    for (;;) {
      const { finished } = this;
      const failure = await finished;
      if (finished !== this.finished) continue;
      if (failure) throw failure.error;
      return this.result;
    }
  }

  private change(changes: Named): void {
    this.values = { ...this.values, ...changes };
    clearTimeout(this.rest);
    this.turn?.job.abort();
    const { isLoneResult } = this;
    const showProgress = (progress: readonly MimeBundle[]): void => {
      // A line alone would take the last figure away before there is a new one.
      const outputs = isLoneResult && progress.length === 1 ? [...progress, ...this.slots.shown.slice(1)] : progress;
      if (turn === this.turn && outputs.length > 0) this.slots.draw(outputs);
    };
    const turn: Turn = new Turn(this.scope.frontend, showProgress, isLoneResult ? FIRST_LOOK_SECONDS : undefined);
    this.turn = turn;
    // A tick later, since this call may come from a poll inside the cancelled run.
    this.finished = Promise.race([this.finished, sleep(HANDOVER_MS)])
      .then(() => nextTick())
      .then(() => (turn === this.turn ? this.play(turn) : null));
  }

  private async play(turn: Turn): Promise<{ error: unknown } | null> {
    try {
      const result = await turn.run((signal) => this.draw({ ...this.values }, signal));
      if (turn !== this.turn) return null;
      this.result = result;
      this.isLoneResult = isResult(result) && turn.outputs.length === 0;
      this.show(turn.outputsWith(result));
      return null;
    } catch (error) {
      // The first run's error fails its cell, which shows it.
      const message = this.isOpen ? errorOutput(error).traceback.join('\n') : undefined;
      if (turn === this.turn) this.show(turn.outputsWith(message));
      return { error };
    }
  }

  private show(outputs: MimeBundle[]): void {
    const showPictures = (): void => this.slots.draw(outputs.map(withPicture));
    if (!this.isOpen) return showPictures();
    this.slots.draw(outputs);
    this.rest = setTimeout(showPictures, REST_MS).unref();
  }
}
