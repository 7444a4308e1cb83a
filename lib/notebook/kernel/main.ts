// The kernel's process. Jupyter starts it with the path of a connection file.
import { readFileSync } from 'node:fs';
import { observe } from '../../core/observer.js';
import type { Connection } from '../protocol/wire.js';
import { createFlags } from './flags.js';
import { Link } from './link.js';
import { StopButton } from './stop-button.js';

const flags = createFlags();
const link = new Link(JSON.parse(readFileSync(process.argv[2], 'utf8')) as Connection, flags);
const button = new StopButton(flags);

// The compiler loads only now, while the sockets open on their own thread.
const { Interpreter } = await import('./interpreter.js');
const { Server } = await import('./server.js');
const { captureOutput } = await import('./capture.js');
const { cellObserver } = await import('./observer.js');

const server = new Server(link, button, new Interpreter(flags));
captureOutput(() => server.latestCell);
observe(cellObserver(link, button));
link.listen((incoming) => server.receive(incoming));
