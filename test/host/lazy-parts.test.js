import { expect } from 'chai';
import { runNode } from '../support/process.js';

/** Prints the parts that the import and then each job compile. */
const SOURCE = `
  const compiled = [];
  globalThis.Function = new Proxy(Function, {
    construct: (real, args) => (compiled.push(/iconport:(.*)$/.exec(args.at(-1))?.[1]), new real(...args)),
  });
  const { Icon } = await import('iconport/generic');
  const print = (width) => console.log(width, compiled.splice(0).join());
  print(Icon.fromFile('examples/icons/app.png').getWidth());
  print(Icon.fromFile('examples/icons/app.ico', { size: 20 }).getWidth());
  for (let i = 0; i < 2; i++) print(Icon.fromFile('examples/icons/app.xpm', { size: 8 }).getWidth());`;

describe('the parts that ship as strings', () => {
  for (const flags of [[], ['--disallow-code-generation-from-strings']]) {
    it(`are compiled by their first use, and by no other ${flags}`.trim(), () => {
      const { stdout, stderr } = runNode([...flags, '--input-type=module', '-e', SOURCE]);
      expect([stdout, stderr]).to.deep.equal(['64 \n20 dibs,resampling\n8 text\n8 \n', '']);
    });
  }
});
