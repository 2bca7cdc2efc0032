import { expect } from 'chai';
import { Icon, IconError } from 'iconport/generic';
import { XPM } from '../support/pictures.js';
import { countingPort } from './counting-port.js';
import { secondCopy, takesWhatIsOf } from './other-copy.js';

describe('with a second copy of this release', () => {
  let fromOther;
  before(() => (fromOther = secondCopy()));
  const twoPorts = () => [countingPort(), countingPort({}, fromOther('iconport/port').definePort)];

  takesWhatIsOf(() => fromOther('iconport/generic'));

  it('knows its own picture when that comes back', () => {
    const icon = new Icon(XPM);
    const theirs = new (fromOther('iconport/generic').Icon)(icon);
    expect([icon.isSameAs(theirs), theirs.isSameAs(icon)]).to.deep.equal([true, true]);
    expect(new Icon(theirs).getRefCount()).to.equal(2);
  });

  it("counts the other's errors as instances of IconError, but not of a subclass", () => {
    const Other = fromOther('iconport/generic').IconError;
    class Special extends IconError {}
    const errors = [new Other('CORRUPT', 'a'), new Special('CORRUPT', 'a'), new Error('a'), 'a', null];
    expect(Other).to.not.equal(IconError);
    for (const Class of [IconError, Other])
      expect(errors.map((error) => error instanceof Class)).to.deep.equal([true, true, false, false, false]);
    expect(errors.map((error) => error instanceof Special)).to.deep.equal([false, true, false, false, false]);
  });

  for (const order of ['lender', 'adopter']) {
    it(`frees a lent handle once, after both are done, where the ${order} goes first`, () => {
      const [lender, adopter] = twoPorts();
      const icon = new lender.Icon(XPM);
      const icons = [icon, adopter.Icon.fromHandle(icon.getHandle())];
      expect(icons[1].getHandle()).to.equal(icon.getHandle());
      if (order === 'adopter') icons.reverse();
      expect(icons.map((one) => (one.dispose(), lender.frees()))).to.deep.equal([[0], [1]]);
    });
  }

  it("makes the adopter a new handle after the lender's releaseHandles, and leaves the lender's alone after its own", () => {
    const [lender, adopter] = twoPorts();
    const icon = new lender.Icon(XPM);
    const [first, second] = [lender, adopter].map(({ port }) => {
      const adopted = adopter.Icon.fromHandle(icon.getHandle());
      port.releaseHandles();
      const handle = adopted.getHandle();
      adopted.dispose();
      return handle;
    });
    expect(adopter.made).to.have.ordered.members([first, second]);
    expect([lender.frees(), adopter.frees()]).to.deep.equal([
      [1, 0],
      [1, 1],
    ]);
  });
});
