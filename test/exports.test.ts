import * as netdesign from 'netdesign';
import { expect, test } from 'vitest';

// Every name here is a promise to users: add one only on purpose, and never take one away.
const PARTS = 'construct descend empty moves perturb verifyMove withOptions working';
const PROBLEM = `${PARTS} check createRun fromTables generate model name read scene solve tables`;

const namesOf = (object) => Object.keys(object).sort();
const listed = (names) => names.split(' ').sort();

test.each([
  [
    'netdesign',
    netdesign,
    'InputError Random benchmarkFile capacitatedTree choice compare dataFile defineProblem defineVariant experiments explore graph hub milp plot readTable ringStar routing save scenario search seedButton show slider steiner stepTables terminalConnection toggle whatIf writeResult writeTables',
  ],
  ['ringStar', netdesign.ringStar, `${PROBLEM} ringOf`],
  ['steiner', netdesign.steiner, `${PROBLEM} grow reduce treeOf write`],
  ['terminalConnection', netdesign.terminalConnection, `${PROBLEM} generateLimits grow tradeOff treeOf write`],
  ['capacitatedTree', netdesign.capacitatedTree, `${PROBLEM} improve treeOf`],
  ['hub', netdesign.hub, `${PROBLEM} allocationOf relink`],
  ['routing', netdesign.routing, `${PROBLEM} failures rebuild routesOf`],
  [
    'search',
    netdesign.search,
    'AlphaRule EliteMemory StartFilter TabuList acceptBetter acceptMetropolis acceptWithin anneal candidateList descend drawByRank iterate partialSearchSteps withNoise',
  ],
  ['graph', netdesign.graph, 'minimumCut shortestPaths spanningTree'],
  ['milp', netdesign.milp, 'Model load product sum'],
  ['plot', netdesign.plot, 'bars box changes grid heatmap lines scatter sketch steps trace'],
  [
    'experiments',
    netdesign.experiments,
    'bootstrap exponentialFit format friedman load merge plot probabilityFaster replay report results run scores summary timeToTarget tune wilcoxon winTieLoss withDeviation withPublished write',
  ],
  ['experiments.plot', netdesign.experiments.plot, 'box convergence heatmap profile timeToTarget'],
])('%s exports what is intended', (_, object, names) => {
  expect(namesOf(object)).toEqual(listed(names));
});
