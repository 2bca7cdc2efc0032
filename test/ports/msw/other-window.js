// Another program with a window, whose handle it writes to the file given. Then it handles no messages, unless the
// next argument is `red`, which also gives the window an icon of that colour.
import { renameSync, writeFileSync } from 'node:fs';
import { bind } from '../../support/native.js';
import { RED, solid } from '../../support/pictures.js';
import { probe, user32 } from './probe.js';

const WM_SETICON = 0x80;
const [file, colour] = process.argv.slice(2);
const window = probe.openWindow();
if (colour) {
  const { PeekMessageW } = bind('user32.dll', ['int PeekMessageW(void *, void *, uint, uint, uint)']);
  for (const which of [0, 1]) user32.SendMessageW(window, WM_SETICON, which, probe.make(solid(32, RED)));
  setInterval(() => PeekMessageW(Buffer.alloc(64), null, 0, 0, 1), 2).unref();
}
writeFileSync(`${file}.new`, String(window));
renameSync(`${file}.new`, file);
setTimeout(() => {}, 120_000);
