// Gives a piece of the docs the `window` that it speaks of, and fails it unless that ends up with an icon.
import assert from 'node:assert';
import { port } from 'iconport';

const { probe } = await import(`../ports/${port.name}/probe.js`);
assert(probe.canOpenWindows());
globalThis.window = probe.openWindow();
process.once('beforeExit', () => assert(probe.windowIcons(globalThis.window).length > 0));
