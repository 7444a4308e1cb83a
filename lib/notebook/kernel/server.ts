import { messageOf } from '../../core/errors.js';
import { errorOutput } from '../display/error.js';
import { outputsOf } from '../display/outputs.js';
import type { Content, Header, Message } from '../protocol/wire.js';
import { scopes, type Frontend, type Widget, type WidgetListener } from '../scope.js';
import { complete, inspect, isComplete } from './assist.js';
import { CellScope } from './cell.js';
import type { Interpreter } from './interpreter.js';
import type { Link } from './link.js';
import type { Incoming } from './sockets.js';
import { KERNEL_INFO } from './spec.js';
import type { StopButton } from './stop-button.js';
import { Widgets } from './widgets.js';

/** Answers a front end's requests. Cells are queued; all else is answered at once, even while a cell runs. */
export class Server implements Frontend {
  readonly isLive: boolean = !process.env.NETDESIGN_HEADLESS;
  /** Takes output that belongs to no cell. */
  latestCell: CellScope;
  private readonly widgets: Widgets;
  private readonly queue: Message[] = [];
  /** The number that a front end shows beside the latest cell. */
  private count = 0;
  /** The runs that controls started, and that have not ended. */
  private jobs = 0;

  constructor(
    private readonly link: Link,
    private readonly button: StopButton,
    private readonly interpreter: Interpreter,
  ) {
    this.widgets = new Widgets(link);
    this.latestCell = new CellScope(this, link, {});
  }

  receive(incoming: Incoming): void {
    if (incoming === 'stop') return this.button.press();
    if (incoming.header.msg_type === 'execute_request') {
      // Not at once: this may be a poll from inside a control's solve.
      if (this.queue.push(incoming) === 1) setImmediate(() => void this.runQueue());
      return;
    }
    this.answer(incoming, () => this.replyTo(incoming));
  }

  openWidget(state: Content, listener?: WidgetListener): Widget {
    return this.widgets.open(this.latestCell.request, state, listener);
  }

  async runStoppable<T>(job: AbortController, work: () => Promise<T>): Promise<T> {
    if (this.jobs++ === 0 && this.queue.length === 0) this.status({}, 'busy');
    try {
      return await this.button.run(job, work);
    } finally {
      if (--this.jobs === 0 && this.queue.length === 0) this.status({}, 'idle');
    }
  }

  /** Answers a request at once, between its two status messages. Some requests have no reply. */
  private answer(request: Message, makeReply: () => Content | null): void {
    this.status(request.header, 'busy');
    try {
      const reply = makeReply();
      if (reply) this.link.reply(request, reply);
    } catch (error) {
      this.link.reply(request, { status: 'error', ename: 'Error', evalue: messageOf(error), traceback: [] });
    }
    this.finish(request.header);
  }

  private replyTo(request: Message): Content | null {
    const { header, content } = request;
    switch (header.msg_type) {
      case 'kernel_info_request':
        return KERNEL_INFO;
      case 'complete_request':
        return complete(this.interpreter, content);
      case 'inspect_request':
        return inspect(this.interpreter, content);
      case 'is_complete_request':
        return isComplete(content);
      case 'history_request':
        return { status: 'ok', history: [] };
      case 'comm_info_request':
        return this.widgets.list(content.target_name);
      default:
        if (header.msg_type.startsWith('comm_')) this.widgets.receive(request);
        return null;
    }
  }

  private async runQueue(): Promise<void> {
    while (this.queue.length > 0) {
      const [request] = this.queue;
      this.status(request.header, 'busy');
      this.latestCell = new CellScope(this, this.link, request.header, request.content.silent === true);
      const reply = await this.runCell(this.latestCell, request.content);
      const wasStopped = this.latestCell.signal.aborted;
      // Cells that were sent before this one ended depend on it, so they are dropped if it failed or was stopped.
      this.link.poll();
      const dropsRest = wasStopped || (reply.status === 'error' && request.content.stop_on_error !== false);
      const [, ...dropped] = this.queue.splice(0, dropsRest ? Infinity : 1);
      this.link.reply(request, { ...reply, execution_count: this.count });
      this.finish(request.header);
      for (const next of dropped) this.answer(next, () => ({ status: 'aborted' }));
    }
  }

  /** Publishes the cell's outputs, and returns the content of its reply. */
  private async runCell(cell: CellScope, content: Content): Promise<Content> {
    const code = content.code as string;
    const isCounted = !content.silent && content.store_history !== false;
    const label = isCounted ? `cell [${++this.count}]` : 'an unnumbered cell';
    cell.publish('execute_input', { code, execution_count: this.count });
    try {
      const value = await this.button.run(cell.job, () => cell.evaluate(() => this.interpreter.run(code, label)));
      const outputs = value === undefined || content.silent ? [] : scopes.run(cell, () => outputsOf(value));
      const data = outputs.pop();
      for (const earlier of outputs) cell.display(earlier);
      if (data) cell.publish('execute_result', { data, metadata: {}, execution_count: this.count });
      return { status: 'ok', user_expressions: {}, payload: [] };
    } catch (thrown) {
      const { place, notes } = this.interpreter.abandon();
      const error = errorOutput(thrown, place);
      error.traceback.push(...notes);
      cell.publish('error', error);
      return { status: 'error', ...error };
    }
  }

  /** A front end needs each request's `idle`, and takes the last status that it hears as the kernel's. */
  private finish(request: Header): void {
    this.status(request, 'idle');
    if (this.jobs > 0 || this.queue.length > 0) this.status({}, 'busy');
  }

  private status(parent: Partial<Header>, state: 'busy' | 'idle'): void {
    this.link.publish(parent, 'status', { execution_state: state });
  }
}
