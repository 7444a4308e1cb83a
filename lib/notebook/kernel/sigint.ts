// A thread that turns SIGINT into a message. Node delivers signal events to the main thread alone, which cannot take
// them while a cell keeps it busy; but on any thread, SIGINT breaks a script that asked for that.
import { runInNewContext } from 'node:vm';
import { parentPort } from 'node:worker_threads';

function eachSigint(wait: () => void): void {
  for (;;) {
    try {
      runInNewContext('wait()', { wait }, { breakOnSigint: true });
    } catch {
      parentPort?.postMessage('SIGINT');
    }
  }
}

// The outer call covers the moment between two inner ones, in which a signal would end the process.
eachSigint(() => eachSigint(() => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0)));
