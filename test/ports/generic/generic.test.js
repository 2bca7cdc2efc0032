import { expect } from 'chai';
import { runScript } from '../../support/process.js';

describe('the generic port', () => {
  it('loads no native code', () => {
    const { stdout } = runScript(`
      import { Icon } from 'iconport';
      new Icon(4, 4).toBuffer();
      console.log(process.report.getReport().sharedObjects.filter((file) => /\\.node$|pixbuf|xcb/.test(file)).length);`);
    expect(stdout).to.equal('0\n');
  });
});
