import { outputsOf } from '../display/outputs.js';
import type { MimeBundle } from '../ipynb.js';
import { QUIET_SECONDS, scopes, type Frontend, type Scope, type Slot } from '../scope.js';

/** One run of a function under controls. It gathers its outputs, so that they replace the last run's all at once. */
export class Turn implements Scope {
  readonly job: AbortController = new AbortController();
  readonly signal: AbortSignal = this.job.signal;
  readonly pending: Promise<unknown>[] = [];
  readonly outputs: MimeBundle[] = [];
  readonly wantsPictures: boolean = false;
  private printed: MimeBundle | undefined;

  constructor(
    readonly frontend: Frontend,
    readonly showProgress: (outputs: readonly MimeBundle[]) => void = () => {},
    readonly quietSeconds: number = QUIET_SECONDS,
  ) {}

  run<Returned>(work: (signal: AbortSignal) => Returned): Promise<Awaited<Returned>> {
    return this.frontend.runStoppable(this.job, () =>
      scopes.run(this, async (): Promise<Awaited<Returned>> => {
        const returned = await work(this.signal);
        await Promise.all(this.pending);
        return returned;
      }),
    );
  }

  /** What the run showed, and then the value that it gave, with figures still lacking their pictures. */
  outputsWith(value: unknown): MimeBundle[] {
    return [...this.outputs, ...(value === undefined ? [] : outputsOf(value, { picture: false }))];
  }

  display(data: MimeBundle): Slot {
    const at = this.outputs.push(data) - 1;
    return { update: (next) => (this.outputs[at] = next) };
  }

  write(_stream: string, text: string): void {
    if (!this.printed || this.outputs.at(-1) !== this.printed) this.outputs.push((this.printed = { 'text/plain': '' }));
    this.printed['text/plain'] += text;
  }
}
