// Importing this gives the codecs all that Node has for them.
import { useRuntime } from '../codecs/runtime.js';
import { nodeZlib } from '../host/zlib.js';

useRuntime({
  ...nodeZlib,
  // Late, since they hold their workers' code.
  renderers: () => require('./index.js') as typeof import('./index.js'),
});
