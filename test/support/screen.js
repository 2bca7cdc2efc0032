// What other programs see of a window.
import { execFileSync } from 'node:child_process';
import { PNG } from 'pngjs';
import { picture } from './pictures.js';

export const xprop = (...args) =>
  execFileSync('xprop', args, { encoding: 'utf8', maxBuffer: 2 ** 28, stdio: 'pipe' });

/** `window` is `['-id', id]` or `['-name', title]`. Gives the first picture of its `_NET_WM_ICON`. */
export function iconByXprop(...window) {
  const text = xprop(...window, '-notype', '-f', '_NET_WM_ICON', '32c', '_NET_WM_ICON');
  const [width, height, ...words] = text.split('=')[1].split(',').map(Number);
  return picture(width, height, (x, y) =>
    [16, 8, 0, 24].map((shift) => (words[y * width + x] >>> shift) & 255),
  );
}

export function screenshot(window) {
  return PNG.sync.read(execFileSync('import', ['-silent', '-window', String(window), 'png32:-']));
}
