import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

// Lowest first. A folder may import only from those before it.
const LAYERS = ['support', 'image', 'codecs', 'desktop', 'core', 'build', 'ports', 'interop', 'cli'];

function mayNotImport(files, regex, message) {
  return { files, rules: { 'no-restricted-imports': ['error', { patterns: [{ regex, message }] }] } };
}

export default defineConfig(
  { ignores: ['build', 'dist', 'lib'] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node }, rules: { eqeqeq: 'error', 'prefer-const': 'error' } },
  { files: ['test/**'], languageOptions: { globals: globals.mocha } },
  {
    files: ['**/*.ts'],
    extends: [typescript.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-confusing-void-expression': ['error', { ignoreArrowShorthand: true }],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      // Overloads mirror wxIcon's, and each carries its own doc comment.
      '@typescript-eslint/unified-signatures': 'off',
    },
  },
  LAYERS.slice(0, -1).map((layer, index) =>
    mayNotImport(
      [`src/${layer}/**`],
      `\\.\\./(${LAYERS.slice(index + 1).join('|')})/`,
      'Imports point one way: see docs/architecture.md.',
    ),
  ),
  mayNotImport(
    ['ports/**'],
    '^\\.\\./\\w|/src/(cli|interop|index)',
    'A port imports no port and no layer above.',
  ),
);
