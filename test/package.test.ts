import { execFileSync, execSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { beforeAll, describe, expect, test } from 'vitest';
import { scratch } from './support/scratch.js';

const root = fileURLToPath(new URL('..', import.meta.url));
const { path, write } = scratch();
const SOLVE = `hub.solve(hub.generate({ nodes: 8 }), { method: 'exact', params: { model: 'flow' } })`;

/** The working tree as a repository of its own, so that neither way of installing rebuilds the code under test. */
beforeAll(() => {
  if (!process.env.CI) return;
  const files = execFileSync('git', ['ls-files', '-co', '--exclude-standard', '-z'], {
    cwd: root,
    encoding: 'utf8',
  }).split('\0');
  for (const file of files) if (file && existsSync(join(root, file))) cpSync(join(root, file), path(`source/${file}`));
  const git = 'git -c user.name=test -c user.email=test@example.invalid';
  execSync(`git init -q && git add -A && ${git} commit -qm source`, { cwd: path('source') });
  cpSync(join(root, 'dist'), path('source/dist'), { recursive: true });
  symlinkSync(join(root, 'node_modules'), path('source/node_modules'), 'junction');
});

// Installing takes minutes and needs a registry, so only CI does it.
describe.skipIf(!process.env.CI).each(['tarball', 'git'])('installed from %s', (way) => {
  const cwd = path(way);
  const shell = (command, folder = cwd) => execSync(command, { cwd: folder, encoding: 'utf8', stdio: 'pipe' });

  beforeAll(() => {
    write(`${way}/package.json`, '{ "private": true }');
    // The build is there already. Packing still writes the API reference.
    if (way === 'tarball')
      shell(`npm pkg delete scripts.prepare && npm pack --pack-destination "${cwd}"`, path('source'));
    const source =
      way === 'git'
        ? `git+${pathToFileURL(path('source'))}`
        : `./${readdirSync(cwd).find((name) => name.endsWith('.tgz'))}`;
    shell(`npm install --no-audit --no-fund --prefer-offline "${source}"`);
  }, 600_000);

  test('import, require, worker threads and the types work', () => {
    write(`${way}/a.mjs`, `import { hub } from 'netdesign'; console.log((await ${SOLVE}).status);`);
    write(`${way}/b.cjs`, `const { hub } = require('netdesign'); ${SOLVE}.then(({ status }) => console.log(status));`);
    expect([shell('node a.mjs'), shell('node b.cjs')]).toEqual(['optimal\n', 'optimal\n']);
    write(
      `${way}/c.mts`,
      `import { hub } from 'netdesign';\nconst cost: number | null = (await ${SOLVE}).cost;\n// @ts-expect-error\nhub.generate({ nodes: cost + '' });`,
    );
    expect(
      shell(
        `node "${join(root, 'node_modules/typescript/bin/tsc')}" --strict --noEmit --skipLibCheck --module nodenext c.mts`,
      ),
    ).toBe('');
  });

  test.runIf(way === 'tarball')(
    'the API reference is there, with each problem and its parameters, in under 10 MB',
    () => {
      const api = join(cwd, 'node_modules/netdesign/docs/api');
      const pages = readdirSync(api, { recursive: true }).map((name) => join(api, name));
      const textOf = (name) =>
        readFileSync(
          pages.find((page) => page.endsWith(name)),
          'utf8',
        );
      expect(existsSync(join(api, 'index.html'))).toBe(true);
      expect(textOf('.RingStarApi.html')).toContain('Makes a random instance.');
      expect(textOf('.GraspIlsParams.html')).toContain('alpha');
      expect(pages.reduce((bytes, page) => bytes + statSync(page).size, 0)).toBeLessThan(10_000_000);
    },
  );

  test('the command solves, and says what a queue lacks', () => {
    expect(shell('npx netdesign template routing && npx netdesign solve routing routing.xlsx')).toMatch(
      /status +optimal/,
    );
    expect(() => shell('npx netdesign worker --queue redis://127.0.0.1:1')).toThrow('npm install bullmq ioredis');
    expect(readdirSync(join(cwd, 'node_modules/netdesign'))).toEqual(
      expect.arrayContaining(['LICENSE', 'CITATION.cff']),
    );
  });

  test('a new study runs its first notebook', { timeout: 300_000 }, () => {
    mkdirSync(join(cwd, 'study'));
    shell('npx netdesign init study');
    const notebook = readdirSync(join(cwd, 'study'), { recursive: true }).find((name) =>
      name.endsWith('start-here.ipynb'),
    );
    shell(`npx netdesign notebooks "${notebook}"`, join(cwd, 'study'));
    expect(existsSync(join(cwd, 'study/workbook/start-here.html'))).toBe(true);
  });
});
