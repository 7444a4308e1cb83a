import * as netdesign from 'netdesign';
import { expect, test } from 'vitest';

// Every name here is a promise to users: add one only on purpose, and never take one away.
const PROBLEM = 'check createRun fromTables generate name read scene solve tables';

const namesOf = (object) => Object.keys(object).sort();
const listed = (names) => names.split(' ').sort();

test.each([
  [
    'netdesign',
    netdesign,
    'InputError Random benchmarkFile choice dataFile defineProblem experiments explore plot readTable ringStar save seedButton show slider steiner stepTables terminalConnection toggle',
  ],
  ['ringStar', netdesign.ringStar, `${PROBLEM} construct descend moves perturb ringOf verifyMove withOptions`],
  ['steiner', netdesign.steiner, `${PROBLEM} construct grow reduce treeOf verifyMove write`],
  [
    'terminalConnection',
    netdesign.terminalConnection,
    `${PROBLEM} construct generateLimits grow tradeOff treeOf verifyMove withOptions write`,
  ],
  ['plot', netdesign.plot, 'bars box grid heatmap lines scatter steps trace'],
  [
    'experiments',
    netdesign.experiments,
    'bootstrap exponentialFit format friedman load plot probabilityFaster replay report results run scores summary timeToTarget wilcoxon winTieLoss withDeviation withPublished write',
  ],
  ['experiments.plot', netdesign.experiments.plot, 'box convergence heatmap profile timeToTarget'],
])('%s exports what is intended', (_, object, names) => {
  expect(namesOf(object)).toEqual(listed(names));
});
