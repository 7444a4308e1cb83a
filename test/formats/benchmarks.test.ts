import { once } from 'node:events';
import { readdirSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { createTar } from 'nanotar';
import { benchmarkFile } from 'netdesign';
import { afterAll, expect, test, vi } from 'vitest';
import { benchmarkSets, checksumOf, fetchSet } from '#lib/formats/benchmarks.js';
import { scratch } from '../support/scratch.js';

const { folder, path } = scratch();
vi.stubEnv('NETDESIGN_CACHE', path('deep/cache'));
const [one, two] = ['1 2\n3\n', '4\n'].map((text) => Buffer.from(text));
const DOWNLOADS = {
  '/set.tgz': gzipSync(
    createTar([
      { name: '../../one.txt.gz', data: gzipSync(one) },
      { name: '../../../evil.txt', data: 'evil' },
    ]),
  ),
  '/set.zip': zipSync({ '/inner/TWO.TXT': Buffer.from('4\r\n'), '../evil.txt': two }),
  '/one.txt': two,
  '/broken.zip': one,
};
const requests = [];
const server = createServer(({ url }, response) =>
  response.writeHead(requests.push(url) && DOWNLOADS[url] ? 200 : 404).end(DOWNLOADS[url]),
).listen(0, '127.0.0.1');
await once(server, 'listening');
afterAll(() => void server.close());
const setOf = (name, downloads) => ({
  name,
  problem: 'hub',
  home: `http://127.0.0.1:${server.address().port}`,
  downloads,
  files: { 'one.txt': checksumOf(one), 'two.txt': checksumOf(two) },
});
const written = () =>
  readdirSync(folder, { recursive: true })
    .filter((name) => name.includes('.'))
    .map((name) => name.replaceAll('\\', '/'))
    .sort();

test('a set is fetched once, only its own files are written, and a damaged one is fetched again', async () => {
  const set = setOf('sound', ['set.tgz', 'set.zip']);
  expect([await fetchSet(set), await fetchSet(set), requests.length]).toEqual([2, 0, 2]);
  expect(written()).toEqual(['deep/cache/hub/sound/one.txt', 'deep/cache/hub/sound/two.txt']);
  writeFileSync(benchmarkFile('hub', 'one'), '1 2');
  expect(await fetchSet(set)).toBe(1);
});

test.each([
  [['one.txt'], /one.txt does not have the expected checksum/],
  [['gone.tgz'], /answers 404/],
  [['broken.zip'], /archive is damaged/],
])('the download %s stores nothing', async (downloads, message) => {
  await expect(fetchSet(setOf('unsound', downloads))).rejects.toThrow(message);
  expect(written().filter((name) => name.includes('unsound'))).toEqual([]);
});

test('a server that is gone is called offline', async () => {
  const set = setOf('offline', ['set.tgz']);
  server.closeAllConnections();
  await new Promise((done) => server.close(done));
  await expect(fetchSet(set)).rejects.toThrow(/cannot be reached.*offline/);
});

test('the shipped sets name plain files', () => {
  const names = benchmarkSets().flatMap(({ files }) => Object.keys(files));
  expect(names.length).toBeGreaterThan(100);
  expect(names.filter((name) => !/^\w[\w.-]*$/.test(name))).toEqual([]);
});
