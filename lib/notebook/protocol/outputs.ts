import type { Output } from '../ipynb.js';
import type { Message } from './wire.js';

/** Turns a kernel's messages into cells' outputs, as a front end does. */
export class OutputCollector {
  private readonly cells = new Map<string | undefined, Output[]>();
  private readonly displays = new Map<string | undefined, Output>();

  /** The outputs of one request. The list stays current: a later cell may update a display in it. */
  follow(requestId: string): Output[] {
    const outputs: Output[] = [];
    this.cells.set(requestId, outputs);
    return outputs;
  }

  take({ header, parent, content: { transient, ...content } }: Message): void {
    const displayId = (transient as { display_id?: string } | undefined)?.display_id;
    const outputs = this.cells.get(parent.msg_id) ?? [];
    const output = { output_type: header.msg_type, ...content } as Output;
    const last = outputs.at(-1);
    if (header.msg_type === 'update_display_data') {
      Object.assign(this.displays.get(displayId) ?? {}, content);
    } else if (output.output_type === 'stream' && last?.output_type === 'stream' && last.name === output.name) {
      last.text += output.text;
    } else if (['stream', 'display_data', 'execute_result', 'error'].includes(header.msg_type)) {
      outputs.push(output);
      if (displayId) this.displays.set(displayId, output);
    }
  }
}
