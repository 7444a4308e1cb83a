import { randomBytes } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { hostname, uptime } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fingerprint } from '../campaign/fingerprint.js';
import { cannotStore } from './write.js';

const RETRY_MS = 100;

/** Marks that this process has made, as opposed to those of a dead process that had its id. */
const ownMarks = new Set<string>();

/**
 * Waits until no other command of this machine is running on the store, and returns the function that ends the turn, or
 * null if `signal` came first. The files would be safe without this. It keeps a run from being made twice.
 * Different shards share no run, so they do not wait for each other.
 */
export async function takeTurn(
  folder: string,
  signal: AbortSignal,
  shard: string | undefined,
  onWait: (pid: number, mark: string) => void,
): Promise<(() => void) | null> {
  const prefix = `.running-${fingerprint(shard === undefined ? hostname() : [hostname(), shard], 8)}-`;
  const mine = `${prefix}${process.pid}-${randomBytes(3).toString('hex')}`;
  const pidOf = (mark: string): number => parseInt(mark.slice(prefix.length));
  const release = (): void => {
    ownMarks.delete(mine);
    rmSync(join(folder, mine), { force: true });
  };
  while (!signal.aborted) {
    let rival: string | undefined;
    try {
      mkdirSync(folder, { recursive: true });
      // Marking comes before looking, so two commands never both find the store free.
      writeFileSync(join(folder, mine), '');
      ownMarks.add(mine);
      for (const mark of readdirSync(folder).filter((name) => name.startsWith(prefix) && name !== mine)) {
        if (ownMarks.has(mark) || isLive(pidOf(mark), join(folder, mark))) rival = mark;
        else rmSync(join(folder, mark), { force: true });
      }
    } catch (error) {
      throw cannotStore(error, folder);
    }
    if (rival === undefined) return release;
    release();
    onWait(pidOf(rival), join(folder, rival));
    await sleep(RETRY_MS * (1 + Math.random()));
  }
  return null;
}

function isLive(pid: number, mark: string): boolean {
  const markedAt = statSync(mark, { throwIfNoEntry: false })?.mtimeMs ?? 0;
  if (pid === process.pid || markedAt < Date.now() - 1000 * (uptime() + 1)) return false;
  try {
    process.kill(pid, 0);
    // A killed process answers until its parent collects it. Linux tells which those are.
    return process.platform !== 'linux' || !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}
