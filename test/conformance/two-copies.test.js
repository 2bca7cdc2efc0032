// A handle of the real toolkit, lent by one copy of iconport and adopted by another.
import { expect } from 'chai';
import { Icon, port } from 'iconport';
import { secondCopy } from '../port/other-copy.js';
import { RED, expectPixels, solid } from '../support/pictures.js';
import { isNative, probe } from './subject.js';

(isNative ? describe : () => {})('two copies of iconport', () => {
  it('free a handle that they share once, when both are done with it', () => {
    const other = secondCopy()(`iconport/${port.name}`);
    for (const [Lender, Adopter] of [
      [Icon, other.Icon],
      [other.Icon, Icon],
    ]) {
      const [lender, adopter] = [Lender.fromImage(solid(4, RED)), new Adopter()];
      const handle = probe.handleOf(lender);
      const frees = probe.watch(handle);
      expect(probe.adopt(adopter, handle), adopter.lastError?.message).to.equal(true);
      lender.dispose();
      expect([frees(), probe.handleOf(adopter)]).to.deep.equal([0, handle]);
      expectPixels(probe.read(handle), solid(4, RED), probe.tolerance);
      adopter.dispose();
      expect(frees()).to.equal(1);
    }
  });
});
