import { builtinModules } from 'node:module';
import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';
import { PORT_NAMES } from './scripts/entry-points.js';
import { noImportCircle } from './scripts/no-import-circle.js';

// Lowest first. A folder may import only from those before it.
const LAYERS = [
  ...[
    'support',
    'image',
    'codecs',
    'host',
    'renderers',
    'desktop',
    'apps',
    'sources',
    'handles',
    'model',
    'port',
  ],
  ...['x11', 'ports', 'build', 'interop', 'conformance', 'entry', 'cli'],
];
const WITHOUT_NODE = ['support', 'image', 'codecs'];
const NODE_GLOBALS = Object.keys(globals.node).filter((name) => !(name in globals.worker));
const NEEDS_NO_NODE = 'This layer also runs in a browser. Ask `Runtime` for what it needs.';

function layerRules(layer, index) {
  const above = LAYERS.slice(index + 1).join('|') || 'none';
  const patterns = [
    { regex: `(\\.\\.|/src)/(${above})[/.]`, message: 'Imports point one way: see docs/architecture.md.' },
  ];
  if (layer === 'ports')
    patterns.push(
      { regex: `^\\.\\./(${PORT_NAMES.join('|')})/`, message: 'A port imports no port.' },
      {
        regex: '/src/(handles/(?!types)|model/(?!.*-interface))',
        message: "A port stays out of the core's state: see src/port/members.ts.",
      },
    );
  const rules = { 'no-restricted-imports': ['error', { patterns }] };
  if (WITHOUT_NODE.includes(layer)) {
    patterns.push({ regex: `^node:|^(${builtinModules.join('|')})$`, message: NEEDS_NO_NODE });
    rules['no-restricted-globals'] = [
      'error',
      ...[...NODE_GLOBALS, 'globalThis'].map((name) => ({ name, message: NEEDS_NO_NODE })),
    ];
    rules['@typescript-eslint/no-restricted-types'] = ['error', { types: { Buffer: NEEDS_NO_NODE } }];
  }
  return { files: [layer === 'ports' ? 'ports/**' : `src/${layer}/**`], rules };
}

export default defineConfig(
  { ignores: ['build', 'dist', 'lib', 'simd'] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node }, rules: { eqeqeq: 'error', 'prefer-const': 'error' } },
  { files: ['test/**'], languageOptions: { globals: globals.mocha } },
  {
    files: ['**/*.ts'],
    extends: [typescript.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { iconport: { rules: { 'no-import-circle': noImportCircle } } },
    rules: {
      'iconport/no-import-circle': 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-confusing-void-expression': ['error', { ignoreArrowShorthand: true }],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      // A part that most programs never reach is loaded late, by a `require` of one of our own files.
      '@typescript-eslint/no-require-imports': ['error', { allow: ['^\\.'] }],
      // Overloads mirror wxIcon's, and each carries its own doc comment.
      '@typescript-eslint/unified-signatures': 'off',
    },
  },
  LAYERS.map(layerRules),
  { files: ['examples/browser/**', 'test/browser/**'], languageOptions: { globals: globals.browser } },
);
