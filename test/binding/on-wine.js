// Usage, under Wine and in the project: on-wine.js example|page. It reads the window's icon with WM_GETICON.
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from 'chai';
import { handlesOf, probe } from '../ports/msw/probe.js';
import { bind } from '../support/native.js';
import { expectPixels } from '../support/pictures.js';
import { collect } from '../support/process.js';

const { FindWindowW } = bind('user32.dll', ['void *FindWindowW(str16, str16)']);
const fromProject = createRequire(join(process.cwd(), 'package.json'));
const { Icon, IconBundle } = fromProject('iconport');
const art = (size) => Icon.fromFile('app.svg', { size }).toImage();

if (process.argv[2] === 'page') {
  fromProject('./main.cjs');
  await collect();
  expectPixels(probe.read(handlesOf(FindWindowW(null, 'My app')).at(-1)), art(32));
} else {
  const { Window } = await import(pathToFileURL('index.js'));
  const [window, bundle] = [new Window('On Wine'), IconBundle.fromFile('app.svg')];
  expect(window.getIcon()).to.equal(null);
  window.setIcon(bundle);
  bundle.dispose();
  await collect();
  const handles = handlesOf(FindWindowW(null, 'On Wine'));
  [16, 32].forEach((side, which) => expectPixels(probe.read(handles[which]), art(side)));

  const adopted = window.getIcon();
  expectPixels(adopted.toImage(), art(32));
  const watches = [...handles, adopted.getHICON()].map(probe.watch);
  adopted.dispose();
  expect(watches.map((frees) => frees())).to.deep.equal([0, 0, 1]);
  window.setIcon(null);
  expect([window.getIcon(), ...watches.map((frees) => frees())]).to.deep.equal([null, 1, 1, 1]);
}
console.log('done');
process.exit();
