// The addon needs the port of its own toolkit, whichever one the app uses.
import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);
const port = require(process.platform === 'win32' ? 'iconport/msw' : 'iconport/gtk');

export const Window = require('./build/Release/native_window.node').defineWindow(port);
