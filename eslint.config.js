import js from '@eslint/js';
import typescript from 'typescript-eslint';

/** Top to bottom. A folder may import from its own layer and from those below. */
const layers = [
  ['cli', 'notebook'],
  ['experiments', 'planning', 'plots'],
  ['problems', 'variants'],
  ['search', 'milp', 'graph', 'formats'],
  ['core'],
];

/** What a file in `folder` may not import. */
function layerPatterns(folder) {
  const above = layers
    .slice(
      0,
      layers.findIndex((layer) => layer.includes(folder)),
    )
    .flat();
  const patterns = [{ regex: '^(\\.\\./)+index\\.js$', message: 'Only users import lib/index.' }];
  if (above.length > 0) {
    patterns.push({ regex: `^(\\.\\./)+(${above.join('|')})/`, message: 'Imports point down the layers.' });
  }
  if (folder !== 'milp') patterns.push({ regex: '^highs$', message: 'Only lib/milp imports highs.' });
  return patterns;
}

/** The sibling folders that each folder of a problem may not import, its own problem's or another's. */
const barredInProblems = {
  working: ['paper', 'exact', 'auto'],
  io: ['paper', 'auto'],
  exact: ['paper', 'auto'],
  paper: ['auto'],
  auto: ['paper'],
};

const restricted = (files, patterns) => ({
  files: [files],
  rules: { 'no-restricted-imports': ['error', { patterns }] },
});
const importRules = [
  ...layers.flat().map((folder) => restricted(`lib/${folder}/**`, layerPatterns(folder))),
  ...Object.entries(barredInProblems).map(([folder, barred]) =>
    restricted(`lib/problems/*/${folder}/**`, [
      ...layerPatterns('problems'),
      { regex: `/(${barred.join('|')})/`, message: `${folder}/ imports nothing from ${barred.join('/ or ')}/.` },
      { regex: '/methods\\.js$', message: 'methods.ts imports every solver, so only index.ts imports it.' },
    ]),
  ),
];

/** A search may call `check`, but only what reports on a solution may use its parts. It uses none of a search's. */
const checkRules = [
  {
    selector: "ImportDeclaration[source.value=/\\u002Fcheck\\.js$/] > ImportSpecifier[imported.name!='check']",
    message: 'check shares no code with a search.',
  },
];
const definitionRules = [
  {
    selector: "ImportDeclaration[importKind='value'][source.value!=/\\u002F(instances|metric|names|check)\\.js$/]",
    message: 'check shares no code with a search.',
  },
];
const sourceRules = [
  {
    selector: "VariableDeclarator[id.type='ArrayPattern'] > ArrayExpression.init:not(:has(> SpreadElement))",
    message: 'Declare one name to a statement.',
  },
  {
    selector:
      "CallExpression[callee.property.name='raiseBound'] MemberExpression[object.name='run'][property.name='cost']",
    message: 'A bound that is clamped to the incumbent hides its own fault. Pass it as it is, or call proveOptimal.',
  },
];

export default typescript.config(
  { ignores: ['dist', 'docs/api', 'workbook', '.lab'] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    rules: {
      eqeqeq: 'error',
      '@typescript-eslint/no-unused-vars': ['error', { varsIgnorePattern: '^_', argsIgnorePattern: '^_' }],
    },
  },
  {
    files: ['lib/**/*.ts', 'scripts/**/*.ts'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  // The types of a problem's tables are inferred from the code that makes them.
  { files: ['lib/problems/*/io/tables.ts'], rules: { '@typescript-eslint/explicit-function-return-type': 'off' } },
  // The type checker knows Node's globals, and checks these files too.
  { files: ['scripts/**/*.js'], rules: { 'no-undef': 'off' } },
  importRules,
  { files: ['lib/**'], rules: { 'no-restricted-syntax': ['error', ...sourceRules] } },
  {
    files: ['lib/problems/**'],
    ignores: ['**/{tables,scene,failures}.ts'],
    rules: { 'no-restricted-syntax': ['error', ...sourceRules, ...checkRules] },
  },
  {
    files: ['lib/problems/*/check.ts'],
    rules: { 'no-restricted-syntax': ['error', ...sourceRules, ...definitionRules] },
  },
);
