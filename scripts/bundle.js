// Joins the compiled modules into a few files in dist/bundle, from which `netdesign solve` and its threads start sooner.
import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const dist = fileURLToPath(new URL('../dist', import.meta.url));
const outdir = join(dist, 'bundle');
const problems = readdirSync(join(dist, 'problems'), { withFileTypes: true })
  .filter((entry) => entry.isDirectory())
  .map(({ name }) => `problems/${name}/index.js`);
/** These name what a thread loads. Any other module's URL stays that of its own file, beside which it finds its data. */
const forThreads = [...problems, 'core/threads.js'];

/** @type {import('esbuild').Plugin} */
const keepUrls = {
  name: 'keep each module its URL',
  setup: (bundler) =>
    bundler.onLoad({ filter: /\.js$/ }, ({ path }) => {
      const name = relative(dist, path).replaceAll(sep, '/');
      // Every file of the bundle is one folder below it.
      const place = forThreads.includes(name) ? `../${flat(name)}` : `../../${name}`;
      const url = `new URL('${place}', import.meta.url).href`;
      return { contents: readFileSync(path, 'utf8').replaceAll('import.meta.url', url) };
    }),
};

/** @param {string} name */
const flat = (name) => name.replace('/index.js', '.js');

rmSync(outdir, { recursive: true, force: true });
await build({
  entryPoints: ['cli/program.js', 'core/worker.js', ...problems].map((name) => ({
    in: join(dist, name),
    out: flat(name).replace(/\.js$/, ''),
  })),
  outdir,
  chunkNames: 'chunks/[hash]',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  packages: 'external',
  plugins: [keepUrls],
});
