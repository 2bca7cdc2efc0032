// What a build says of old files, and of sources and options that it has no use for.
import { readFileSync, readdirSync } from 'node:fs';
import { expect } from 'chai';
import { buildIcons } from 'iconport/build';
import { encode } from 'iconport/codecs';
import { expectThrows } from '../support/errors.js';
import { scratchFile, scratchFolder } from '../support/files.js';
import { RED, solid } from '../support/pictures.js';
import { cli } from '../support/process.js';

const svgOf = (body, side = 100) =>
  Buffer.from(`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${side} ${side}">${body}</svg>`);
const LOGO = '<path d="M30 30h40v40H30z" fill="red"/>';
const WEDGE = svgOf('<path d="M0 100 50 0l50 100-50-30z"/>');
const PLATE = svgOf(`<rect width="100" height="100" rx="5" fill="blue"/>${LOGO}`);
const SKY = svgOf(
  `<linearGradient id="a"><stop stop-color="#00f"/><stop offset="1" stop-color="#0f0"/></linearGradient><rect width="100" height="100" fill="url(#a)"/>${LOGO}`,
);
const build = (sources, options) => buildIcons(sources, { out: scratchFolder(), ...options });

describe('a rebuild', () => {
  const appearances = { art: { 'ios-dark': PLATE, 'ios-tinted': PLATE } };
  for (const [what, target, first, second] of [
    ['twins', 'tray', [WEDGE], [PLATE]],
    ['a dark twin', 'tray', [svgOf('<path d="M0 0h9v99z" fill="gold"/>')], [WEDGE]],
    ['a background layer', 'android', [SKY], [PLATE]],
    ['a background colour', 'android', [PLATE], [SKY]],
    ['a background picture', 'icon-composer', [PLATE, { art: { background: WEDGE } }], [PLATE]],
    ['appearances', 'ios', [PLATE, appearances], [PLATE]],
    ['the sizes that appearances replace', 'ios', [PLATE], [PLATE, appearances]],
    [
      'other sizes, and an SVG',
      'linux',
      [PLATE, { sizes: [16, 17] }],
      [PLATE, { sizes: [16], plate: ['linux'] }],
    ],
  ]) {
    it(`names just the files that it leaves: ${what}`, () => {
      const out = scratchFolder();
      const [before, after] = [first, second].map(([source, options]) =>
        buildIcons(source, { out, for: [target], ...options }),
      );
      const staleOf = ({ warnings }) =>
        warnings.filter((text) => text.endsWith('Remove it')).map((text) => text.split(': ')[0]);
      const left = before.files.filter((file) => !after.files.includes(file));
      expect(staleOf(before)).to.deep.equal([]);
      expect(staleOf(after)).to.have.members(left).and.not.to.have.length(0);
    });
  }
});

describe('what a build has no use for', () => {
  it('is named if it is a source, and the SVG that is copied is the one that is drawn', () => {
    const [small, large] = [100, 200].map((side) => scratchFile(`${side}.svg`, svgOf(LOGO, side)));
    const [fitting, spare] = [16, 20].map((side) =>
      scratchFile(`${side}.png`, encode(solid(side, RED), 'png')),
    );
    const { warnings, files } = build([small, large, fitting, spare], { for: ['linux'], sizes: [16, 32] });
    expect(warnings.map((text) => text.split(': no file uses it')[0])).to.deep.equal([small, spare]);
    expect(readFileSync(files.at(-1)).equals(readFileSync(large))).to.equal(true);
    expect(build([fitting, large], { for: ['linux'], sizes: [16] }).warnings).to.deep.equal([]);
  });

  it('is a usage error if it is a plate', () => {
    expectThrows(
      () => build(PLATE, { for: ['windows'], plate: ['macos'] }),
      'INVALID_ARGUMENT',
      'target macos',
    );
    const cwd = scratchFolder();
    scratchFile('a.svg', PLATE, cwd);
    expect(cli('build a.svg --out o --for windows --plate macos'.split(' '), { cwd }).status).to.equal(2);
    expect(readdirSync(cwd)).to.deep.equal(['a.svg']);
  });

  it('has a warning if it is a list of sizes or a margin', () => {
    expect(build(PLATE, { for: ['pwa'], sizes: [16], margin: { web: 8, ios: 8 } }).warnings).to.deep.equal([
      '--sizes needs the target windows or linux, which is not built, so it has no effect',
      'the ios margin needs the target ios, which is not built, so it has no effect',
    ]);
  });
});
