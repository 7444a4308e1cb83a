import js from '@eslint/js';
import typescript from 'typescript-eslint';

/** Top to bottom. A folder may import from its own layer and from those below. */
const layers = [
  ['cli', 'notebook'],
  ['experiments', 'planning', 'plots'],
  ['problems'],
  ['search', 'milp', 'graph', 'formats'],
  ['core'],
];

const importRules = layers.flatMap((layer, depth) =>
  layer.map((folder) => {
    const above = layers.slice(0, depth).flat();
    const patterns = [{ regex: '^(\\.\\./)+index\\.js$', message: 'Only users import lib/index.' }];
    if (above.length > 0) {
      patterns.push({ regex: `^(\\.\\./)+(${above.join('|')})/`, message: 'Imports point down the layers.' });
    }
    if (folder !== 'milp') patterns.push({ regex: '^highs$', message: 'Only lib/milp imports highs.' });
    return { files: [`lib/${folder}/**`], rules: { 'no-restricted-imports': ['error', { patterns }] } };
  }),
);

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
const boundRules = [
  {
    selector:
      "CallExpression[callee.property.name='raiseBound'] MemberExpression[object.name='run'][property.name='cost']",
    message: 'A bound that is clamped to the incumbent hides its own fault. Pass it as it is, or call proveOptimal.',
  },
];

export default typescript.config(
  { ignores: ['dist', 'workbook', '.lab'] },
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
  // The type checker knows Node's globals, and checks these files too.
  { files: ['scripts/**/*.js'], rules: { 'no-undef': 'off' } },
  importRules,
  { files: ['lib/**'], rules: { 'no-restricted-syntax': ['error', ...boundRules] } },
  {
    files: ['lib/problems/**'],
    ignores: ['**/{tables,scene,failures}.ts'],
    rules: { 'no-restricted-syntax': ['error', ...boundRules, ...checkRules] },
  },
  { files: ['lib/problems/*/check.ts'], rules: { 'no-restricted-syntax': ['error', ...definitionRules] } },
);
