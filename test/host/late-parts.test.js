import { expect } from 'chai';
import { runScript } from '../support/process.js';

describe('the parts that load late', () => {
  it('are read by their first use, and by no other', () => {
    const { stdout, stderr } = runScript(
      `
      import { createRequire } from 'node:module';
      import { Icon } from 'iconport';
      const { cache } = createRequire(import.meta.url);
      const isRead = (part) => Object.keys(cache).some((file) => file.endsWith(part + '.cjs'));
      const print = () => console.log(['codecs-all', 'renderers', 'system-plans', 'app-plans'].filter(isRead).join());
      Icon.fromFile('examples/icons/app.png');
      print();
      Icon.fromFile('examples/icons/app.svg');
      print();
      Icon.forApp('examples/icons/app.ico');
      print();`,
      { env: { ICONPORT_PORT: process.platform === 'linux' ? '' : 'generic', DISPLAY: '' } },
    );
    expect([stdout, stderr]).to.deep.equal([
      '\nrenderers\ncodecs-all,renderers,system-plans,app-plans\n',
      '',
    ]);
  });
});
