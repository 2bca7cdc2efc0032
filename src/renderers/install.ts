// Importing this gives the codecs all that Node has for them.
import { type Runtime, useRuntime } from '../codecs/runtime.js';
import { crc32, deflate, inflate } from '../host/zlib.js';

// It has a name because webpack 5.114's minifier loses these functions where the object is written in the call.
const nodeRuntime: Runtime = {
  inflate,
  deflate,
  crc32,
  // Late, since they hold their workers' code.
  renderers: () => require('./index.js') as typeof import('./index.js'),
};

useRuntime(nodeRuntime);
