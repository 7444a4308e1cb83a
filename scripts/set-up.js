// Installs and builds whatever a fresh or updated clone lacks. It is plain JavaScript because it runs before any
// dependency exists.
import { spawnSync } from 'node:child_process';
import { statSync } from 'node:fs';

const root = new URL('..', import.meta.url);

/** @type {(path: string) => number} */
const changedAt = (path) => statSync(new URL(path, root), { throwIfNoEntry: false })?.mtimeMs ?? -1;

/** @type {(...args: string[]) => void} */
const npm = (...args) => {
  // npm names its own script here, so that no shell is needed to find it.
  const cli = process.env.npm_execpath;
  if (!cli) throw new Error('Run this through npm: npm start, or npm test.');
  const { status } = spawnSync(process.execPath, [cli, ...args], { cwd: root, stdio: 'inherit' });
  if (status !== 0) process.exit(status ?? 1);
};

const [major, minor] = process.versions.node.split('.').map(Number);
if (major < 20 || (major === 20 && minor < 19)) {
  console.error(`netdesign needs Node 20.19 or later. This is ${process.version}.`);
  process.exit(1);
}

if (changedAt('node_modules/.package-lock.json') < changedAt('package-lock.json')) {
  npm('ci', '--include=dev', '--ignore-scripts');
}
npm('run', '--silent', 'build');
