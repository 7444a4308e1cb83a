import { randomUUID } from 'node:crypto';
import type { Content, Header, Message } from '../protocol/wire.js';
import type { Widget, WidgetListener } from '../scope.js';
import type { Link } from './link.js';

const TARGET = 'jupyter.widget';

interface WidgetMessage {
  readonly method?: string;
  readonly state?: Content;
  readonly content?: { readonly event?: string };
}

/** The ipywidgets protocol, version 2.1: each widget is a comm that keeps a state in step with the front end. */
export class Widgets {
  private readonly models = new Map<string, { state: Content; listener: WidgetListener }>();

  constructor(private readonly link: Link) {}

  open(parent: Partial<Header>, state: Content, listener: WidgetListener = {}): Widget {
    const id = randomUUID();
    this.models.set(id, { state, listener });
    const content = { comm_id: id, target_name: TARGET, data: { state, buffer_paths: [] } };
    this.link.publish(parent, 'comm_open', content, { version: '2.1.0' });
    return { id, set: (change) => this.update({}, id, 'update', change) };
  }

  /** The content of a `comm_info_reply`. By it, a reloaded page finds its controls again. */
  list(target: unknown): Content {
    const ids = (target ?? TARGET) === TARGET ? [...this.models.keys()] : [];
    return { status: 'ok', comms: Object.fromEntries(ids.map((id) => [id, { target_name: TARGET }])) };
  }

  receive({ header, content }: Message): void {
    const id = content.comm_id as string;
    const model = this.models.get(id);
    const { method, state = {}, content: custom } = (content.data ?? {}) as WidgetMessage;
    if (header.msg_type === 'comm_open') {
      // The protocol's way to say that there is no such target.
      this.link.publish(header, 'comm_close', { comm_id: id, data: {} });
    } else if (header.msg_type === 'comm_close') {
      this.models.delete(id);
    } else if (model && method === 'request_state') {
      model.listener.restored?.();
      this.update(header, id, 'update', model.state);
    } else if (model && method === 'update') {
      this.update(header, id, 'echo_update', state);
      model.listener.changed?.(state);
    } else if (custom?.event === 'click') {
      model?.listener.clicked?.();
    }
  }

  private update(parent: Partial<Header>, id: string, method: string, state: Content): void {
    Object.assign(this.models.get(id)?.state ?? {}, state);
    this.link.publish(parent, 'comm_msg', { comm_id: id, data: { method, state, buffer_paths: [] } });
  }
}
