import { createRequire } from 'node:module';
import { expect } from 'chai';
import { Icon } from 'iconport';
import { HICON } from 'iconport/ffi-napi';
import { probe } from '../ports/msw/probe.js';
import { expectPixels, gradient } from '../support/pictures.js';

const user32 = createRequire(import.meta.url)('ffi-napi').Library('user32', {
  CopyIcon: [HICON, [HICON]],
  LoadIconW: [HICON.borrowed, ['pointer', 'size_t']],
});

const icon = Icon.fromImage(gradient());
const copy = user32.CopyIcon(icon);
expect(copy.getHICON()).to.not.equal(icon.getHICON());
expectPixels(copy.toImage(), gradient());
const frees = probe.watch(copy.getHICON());
expect(frees()).to.equal(0);
copy.dispose();
expect(frees()).to.equal(1);
expect(user32.CopyIcon(null)).to.equal(null);
expectPixels(user32.LoadIconW(null, 32515).toImage(), Icon.stock('warning').toImage());
console.log('done');
