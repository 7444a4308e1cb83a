import { routing } from 'netdesign';
import { expect, test } from 'vitest';
import { scratch } from '../../support/scratch.js';

const { write } = scratch();
const NATIVE = `?SNDlib native format; type: network; version: 1.0
META (
  origin = a note :)
)
NODES (
  A ( 10 50 ) # west
  B ( 11 50 )
  C ( 12 51 )
)
LINKS (
  AB ( A B ) 40 0 0 0 ( 100 1 )
  BC ( B C ) 0 0 0 0 ( 10 1 60 2 )
)
DEMANDS (
  AC ( A C ) 1 5 3
)`;
const XML = `<network xmlns="http://sndlib.zib.de/network"><networkStructure><nodes coordinatesType="geographical">
${[
  ['A', 10, 50],
  ['B', 11, 50],
  ['C', 12, 51],
]
  .map(([id, x, y]) => `<node id="${id}"><coordinates><x>${x}</x><y>${y}</y></coordinates></node>`)
  .join('')}</nodes><links>
<link><source>A</source><target>B</target><preInstalledModule><capacity>40</capacity></preInstalledModule></link>
<link><source>B</source><target>C</target><additionalModules><addModule><capacity>60</capacity></addModule></additionalModules></link>
</links></networkStructure><demands><demand><source>A</source><target>C</target><demandValue>5</demandValue><maxPathLength>3</maxPathLength></demand></demands></network>`;
const GRAPH =
  'NODES 3\nlabel x y\nA 10 50\nB 11 50\nC 12 51\n\nEDGES 4\nlabel src dest weight bw delay\ne0 0 1 9 15 1\ne1 1 2 9 30 1\ne2 1 0 9 25 1\ne3 2 1 9 30 1\n';
const DEMANDS = 'DEMANDS 3\nlabel src dest bw\nd0 0 2 5\nd1 1 1 4\nd2 0 1 0\n';
const GRAPHML = `<graphml><key id="s" for="edge" attr.name="LinkSpeedRaw"/><key id="l" for="node" attr.name="label"/><graph edgedefault="undirected">
${['A', 'B', 'C'].map((label, at) => `<node id="${at}"><data key="l">${label}</data></node>`).join('')}
<edge source="0" target="1"><data key="s">40</data></edge><edge source="1" target="2"/></graph></graphml>`;

test.each([
  ['SNDlib', NATIVE, {}, /largest module.*Hop limits/],
  ['its XML', XML, {}, /largest module.*Hop limits/],
  ['REPETITA', GRAPH, { demands: write('net.demands', DEMANDS) }, /total bandwidth.*2 demands/],
  ['GraphML', GRAPHML, { demands: write('demands.csv', 'source,target,size\nA,C,5\n'), bandwidth: 60 }, /^$/],
])('%s gives the same network, and says what it assumed', async (_, text, options, warnings) => {
  const instance = await routing.read(write('network.txt', text), options);
  const { links, demands } = routing.tables(instance);
  expect(links.select('from', 'to', 'bandwidth').objects()).toEqual([
    { from: 'A', to: 'B', bandwidth: 40 },
    { from: 'B', to: 'C', bandwidth: 60 },
  ]);
  expect(demands.objects()).toEqual([{ from: 'A', to: 'C', size: 5 }]);
  expect(instance.warnings.join(' ')).toMatch(warnings);
});

test.each([
  [NATIVE.replace('( A C )', '( A D )'), {}, /line 15: unknown node "D"/],
  [NATIVE.replace('( 10 1 60 2 )', '( )'), {}, /line 12: .*--bandwidth/],
  [GRAPH, {}, /no demands.*--demands/],
  [GRAPH.replace('EDGES 4', 'EDGES 999999999'), {}, /line 12: expected 999999999 lines/],
  [`<!DOCTYPE n [<!ENTITY a "b">]>${XML.replace('<source>A', '<source>&a;')}`, {}, /not valid XML/],
])('a fault is named with its place (%#)', async (text, options, message) => {
  await expect(routing.read(write('bad.txt', text), options)).rejects.toThrow(message);
});

test('a planner may type paths by name, as a solution or as the routes in service', async () => {
  const [network, typed] = [write('network.txt', NATIVE), write('today.csv', 'demand,path\n1,A>B > C\n')];
  const instance = await routing.read(network, { current: typed, pinned: ['1'] });
  expect(instance.service).toEqual({ routes: [[0, 1]], pinned: Uint8Array.of(1), maxMoved: null });
  expect(() => routing.check(instance, [{ demand: 1, path: 'A > C' }])).toThrow('no link joins A and C');
});

test('a cut with too few circuits is named', async () => {
  const links = ['ab9', 'bc1', 'ad1', 'cd9'].map(([from, to, circuits]) => ({ from, to, circuits, bandwidth: 1 }));
  const demands = ['ac', 'bd', 'bc'].map(([from, to]) => ({ from, to, size: 1 }));
  expect((await routing.solve(routing.fromTables({ links, demands }))).reason).toBe(
    '3 demands must cross the links 2 (b - c), 3 (a - d), with room for only 2.',
  );
});

test('an edited path is read by the links that there are, where names hold the separator', () => {
  const pairs = [
    ['s', 'a > b'],
    ['a > b', 't'],
    ['s', 'a'],
    ['b', 't'],
  ];
  const instanceOf = (ends) =>
    routing.fromTables({
      links: ends.map(([from, to]) => ({ from, to, bandwidth: 9 })),
      demands: [{ from: 's', to: 't', size: 1 }],
    });
  const path = 's > a > b > t';
  expect(routing.check(instanceOf(pairs), [{ demand: 1, path }])).toEqual({ cost: 2, violations: [] });
  const ambiguous = instanceOf([...pairs, ['a', 'b']]);
  expect(() => routing.check(ambiguous, [{ demand: 1, path }])).toThrow(/two ways/);
  expect(routing.check(ambiguous, [{ demand: 1, path, links: '1 2' }]).cost).toBe(2);
  expect(routing.check(ambiguous, [{ demand: 1, path, links: '3 5 4' }]).cost).toBe(3);
});
