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
);
