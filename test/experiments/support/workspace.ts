import { spawn } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { experiments } from 'netdesign';
import { onTestFinished, vi } from 'vitest';
import { toy } from './toy.js';

export const MAIN = fileURLToPath(new URL('../../../dist/cli/main.js', import.meta.url));
export const TOY = fileURLToPath(new URL('./toy.js', import.meta.url));

export const small = {
  problem: toy,
  instances: [{ generate: {}, grid: { seed: [1, 2] } }],
  methods: ['sample'],
  seeds: 2,
};

/** A folder for one test, with a store in it. */
export function workspace() {
  const folder = mkdtempSync(join(tmpdir(), 'campaña de red '));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  const store = join(folder, 'store');
  const files = () =>
    readdirSync(store)
      .filter((name) => name.endsWith('.jsonl'))
      .sort()
      .map((name) => join(store, name));
  return {
    folder,
    store,
    files,
    write(name, content) {
      writeFileSync(join(folder, name), typeof content === 'string' ? content : JSON.stringify(content));
      return join(folder, name);
    },
    /** Counts whole run lines without the reader under test. A write may end between a line and its line break. */
    stored: () =>
      files()
        .flatMap((file) => readFileSync(file, 'utf8').match(/^\{"kind":"run".*/gm) ?? [])
        .filter(isJson).length,
    /** Runs a campaign on the store, and says how many runs it had to make. */
    async made(campaign, options = {}) {
      let count;
      await experiments.run(campaign, { store, ...options, onProgress: ({ done, reused }) => (count = done - reused) });
      return count;
    },
  };
}

function isJson(line: string) {
  try {
    return Boolean(JSON.parse(line));
  } catch {
    return false;
  }
}

/** What is warned of during the test. */
export function warnings() {
  const lines = [];
  const spy = vi.spyOn(console, 'warn').mockImplementation((line) => lines.push(line));
  onTestFinished(() => spy.mockRestore());
  return lines;
}

export function start(...words) {
  const child = spawn(process.execPath, [MAIN, ...words]);
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) child[name].setEncoding('utf8').on('data', (text) => (output[name] += text));
  onTestFinished(() => void child.kill('SIGKILL'));
  return { child, ended: new Promise((resolve) => child.on('close', (status) => resolve({ status, ...output }))) };
}

export const cli = (...words) => start(...words).ended;
