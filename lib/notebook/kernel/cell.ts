import { randomUUID } from 'node:crypto';
import { Slots } from '../display/slots.js';
import type { MimeBundle } from '../ipynb.js';
import type { Content, Header } from '../protocol/wire.js';
import { Scope, type Frontend, type Slot } from '../scope.js';
import type { Link } from './link.js';

/** One run of a cell. Output that its code makes later, as from a timer, still goes to it. */
export class CellScope extends Scope {
  private readonly progress = new Slots(this);

  constructor(
    frontend: Frontend,
    private readonly link: Link,
    readonly request: Partial<Header>,
    /** A front end's own request, which must leave no output. */
    private readonly isSilent = false,
  ) {
    super(frontend);
  }

  display(data: MimeBundle): Slot {
    const transient = { display_id: randomUUID() };
    this.publish('display_data', { data, metadata: {}, transient });
    return { update: (data) => this.publish('update_display_data', { data, metadata: {}, transient }) };
  }

  write(name: 'stdout' | 'stderr', text: string): void {
    this.publish('stream', { name, text });
  }

  showProgress(outputs: readonly MimeBundle[]): void {
    this.progress.draw(outputs);
  }

  publish(type: string, content: Content): void {
    if (!this.isSilent) this.link.publish(this.request, type, content);
  }
}
