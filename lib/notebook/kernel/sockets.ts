// The thread that owns the kernel's sockets. It is never busy, so output flows and the stop button is heard whatever a
// cell is doing.
import { Worker, workerData, type MessagePort } from 'node:worker_threads';
import { Publisher, Reply, Router } from 'zeromq';
import { addressOf, CHANNELS, createMessage, decode, encode, replyTo } from '../protocol/wire.js';
import type { Connection, Content, Message } from '../protocol/wire.js';
import { ASKED, CLOSED, HALTED, RUNNING, STOP, STOP_STEP_MS } from './flags.js';
import { BatchingPublisher } from './publisher.js';
import { KERNEL_INFO } from './spec.js';

export interface SocketsData {
  readonly connection: Connection;
  readonly flags: Int32Array;
  readonly port: MessagePort;
}

export type Incoming = Message | 'stop';
export type Outgoing = { readonly channel: 'shell' | 'iopub'; readonly message: Message } | 'close';

const EXIT_TIMEOUT_MS = 2000;
const { connection, flags, port } = workerData as SocketsData;

// With no limit on the queue and no timeout, a send neither waits nor drops its message.
const options = { sendHighWaterMark: 0, sendTimeout: 0, linger: 200 };
const sockets = {
  shell: new Router(options),
  control: new Router(options),
  stdin: new Router(options),
  iopub: new Publisher(options),
  hb: new Reply(options),
};

function send(channel: 'shell' | 'control' | 'iopub', message: Message): void {
  if (!sockets[channel].closed) void sockets[channel].send(encode(message, connection));
}

const iopub = new BatchingPublisher((message) => send('iopub', message));
let escalation: NodeJS.Timeout[] = [];
/** The last status that the main thread published. */
let mainState: unknown = 'idle';

/** Takes the first step of flags.ts now, and sets timers for the other two. */
function stop(): void {
  Atomics.compareExchange(flags, STOP, RUNNING, ASKED);
  port.postMessage('stop' satisfies Incoming);
  for (const timer of escalation) clearTimeout(timer);
  // The last step breaks code that neither polls nor is a cell's own, such as HiGHS on the main thread. On Windows,
  // a process that signals itself ends.
  const mayBreak = (): boolean => Atomics.load(flags, STOP) === HALTED && process.platform !== 'win32';
  escalation = [
    setTimeout(() => Atomics.compareExchange(flags, STOP, ASKED, HALTED), STOP_STEP_MS),
    setTimeout(() => mayBreak() && process.kill(process.pid, 'SIGINT'), 2 * STOP_STEP_MS),
  ];
}

/** The main thread exits once these sockets are closed. If it is stuck, the process is ended. */
function shutDown(): void {
  if (sockets.shell.closed) return;
  stop();
  for (const socket of Object.values(sockets)) socket.close();
  // Closing settles each pending receive, which must be over before the thread ends.
  setTimeout(() => {
    Atomics.store(flags, CLOSED, 1);
    Atomics.notify(flags, CLOSED);
    port.close();
  }, 10);
  setTimeout(() => process.kill(process.pid, 'SIGKILL'), EXIT_TIMEOUT_MS);
}

async function serve(channel: 'shell' | 'control'): Promise<void> {
  for await (const frames of sockets[channel]) {
    const request = decode(frames, connection);
    if (!request) continue;
    const type = request.header.msg_type;
    const isOurs = channel === 'control' || type === 'interrupt_request' || type === 'shutdown_request';
    if (isOurs) answer(channel, request);
    else port.postMessage(request satisfies Incoming);
  }
}

/** Answers without the main thread, between the two status messages that every request is due. */
function answer(channel: 'shell' | 'control', request: Message): void {
  const { header, content } = request;
  iopub.publish(createMessage('status', { execution_state: 'busy' }, header));
  if (header.msg_type === 'interrupt_request') stop();
  const replies: Record<string, Content> = {
    interrupt_request: { status: 'ok' },
    shutdown_request: { status: 'ok', restart: content.restart ?? false },
    kernel_info_request: KERNEL_INFO,
  };
  if (header.msg_type in replies) send(channel, replyTo(request, replies[header.msg_type]));
  iopub.publish(createMessage('status', { execution_state: 'idle' }, header));
  if (header.msg_type === 'shutdown_request') shutDown();
  // A front end takes the last status that it hears as the kernel's.
  else if (mainState === 'busy') iopub.publish(createMessage('status', { execution_state: 'busy' }));
}

/** A kernel whose Jupyter has died would otherwise run for ever. */
function followParent(parent: number): void {
  setInterval(() => {
    try {
      process.kill(parent, 0);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === 'ESRCH') shutDown();
    }
  }, 1000);
}

new Worker(new URL('./sigint.js', import.meta.url)).on('message', () => {
  // While halted, the signal is the one that `stop` sent, and must not start another stop.
  if (Atomics.load(flags, STOP) !== HALTED) stop();
});
await Promise.all(CHANNELS.map((channel) => sockets[channel].bind(addressOf(connection, channel))));
iopub.publish(createMessage('status', { execution_state: 'starting' }));
port.on('message', (outgoing: Outgoing) => {
  if (outgoing === 'close') return shutDown();
  mainState = outgoing.message.content.execution_state ?? mainState;
  if (outgoing.channel === 'iopub') iopub.publish(outgoing.message);
  else send(outgoing.channel, outgoing.message);
});
// On Windows the variable holds a handle, not an id.
const jupyter = Number(process.env.JPY_PARENT_PID);
if (jupyter) followParent(process.platform === 'win32' ? process.ppid : jupyter);
void serve('shell');
void serve('control');
for await (const ping of sockets.hb) await sockets.hb.send(ping);
