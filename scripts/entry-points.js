import { readdirSync } from 'node:fs';

export const PORT_NAMES = readdirSync(new URL('../ports', import.meta.url), { withFileTypes: true })
  .filter((entry) => entry.isDirectory())
  .map(({ name }) => name);

/** The name in dist/ of each entry point, its source, and the source of its types where that differs. */
export const ENTRY_POINTS = [
  { name: 'index', source: 'src/entry/index' },
  { name: 'codecs', source: 'src/entry/codecs-node', types: 'src/codecs/index' },
  { name: 'port', source: 'src/entry/port' },
  { name: 'conformance', source: 'src/conformance/index' },
  { name: 'build', source: 'src/build/index' },
  { name: 'desktop', source: 'src/entry/desktop' },
  ...PORT_NAMES.map((name) => ({ name, source: `ports/${name}/index` })),
  { name: 'ffi-napi', source: 'src/interop/ffi-napi' },
  { name: 'node-gtk', source: 'src/interop/node-gtk' },
];
