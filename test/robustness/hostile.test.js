import { spawnSync } from 'node:child_process';
import { gzipSync } from 'node:zlib';
import { expect } from 'chai';
import { encode } from 'iconport/codecs';
import { LOSSLESS_WEBP, SKY_JPEG } from '../renderers/samples.js';
import { dataUrl, image, square, svg } from '../renderers/svg-cases.js';
import { ROOT, scratchFile, scratchFolder } from '../support/files.js';
import { RED, solid } from '../support/pictures.js';
import { runNode } from '../support/process.js';
import { SECTION_OFFSET, groupData, iconResources, programOf, programWith } from '../support/programs.js';
import {
  bmpOf,
  dibHeader,
  hex,
  icnsElement,
  icnsOf,
  icoOf,
  join,
  le16,
  le32,
  pngChunk,
  pngOf,
} from '../support/samples.js';
import { requireTool, runs } from '../support/tools.js';

const CAP = 256 * 2 ** 20;

/** What Node reserves for a thread's code. Node 24 maps it as writable, so the kernel counts it, used or not. */
function reservedForCode() {
  const maps = runNode(['-p', "fs.readFileSync('/proc/self/maps', 'utf8')"]).stdout;
  const sizes = [...maps.matchAll(/^(\w+)-(\w+) rwx/gm)].map(
    ([, from, to]) => parseInt(to, 16) - parseInt(from, 16),
  );
  return sizes.reduce((sum, size) => sum + size, 0);
}
const times = (length, make) => Array.from({ length }, (_, index) => make(index));

function patched(bytes, offset, patch) {
  const copy = Buffer.from(bytes);
  copy.set(patch, offset);
  return copy;
}

function hostileFiles() {
  const png = Buffer.from(encode(solid(256, RED), 'png'));
  const [picture, group] = iconResources([{ name: 1, frames: [solid(256, RED)] }]);
  const program = programWith([{ name: 1, frames: [solid(8, RED)] }]);
  const mono = dibHeader(256, 512, 1);
  const manyGroups = programOf([picture, ...times(1500, (i) => ({ ...group, name: i + 1 }))]);
  return {
    'a tiny PNG of 8192 px': [pngOf({ width: 8192, height: 8192 }, Buffer.alloc(99)), 'TRUNCATED'],
    'a tiny PNG of 2 billion px': [
      pngOf({ width: 2 ** 31 - 1, height: 2 ** 31 - 1 }, Buffer.alloc(9)),
      'LIMIT_EXCEEDED',
    ],
    'a tiny BMP of 8192 px': [bmpOf(dibHeader(8192, 8192, 32), [], [0]), 'TRUNCATED'],
    'a tiny run-length BMP of 8192 px': [
      bmpOf(dibHeader(8192, 8192, 8, { compression: 1, colours: 1 }), le32(0), hex('0001')),
      'LIMIT_EXCEEDED',
    ],
    'a tiny GIF of 8192 px': [patched(encode(solid(1, RED), 'gif'), 6, le16(8192, 8192)), 'LIMIT_EXCEEDED'],
    'a GIF of 1 px whose picture is past the limit': [
      join('GIF89a', le16(1, 1), [0, 0, 0], ',', le16(0, 0, 16000, 16000), [0, 2, 0], Buffer.alloc(1e5)),
      'LIMIT_EXCEEDED',
    ],
    'a GIF of 3 million sub-blocks': [
      join('GIF89a', le16(1, 1), [0, 0, 0], '!\xfe', '\x01a'.repeat(3e6), '\0;'),
      1,
    ],
    'a PNG of 2 million empty chunks': [
      join(png.subarray(0, 33), Buffer.alloc(24e6, pngChunk('IDAT', [])), png.subarray(33)),
      1,
    ],
    'an XPM of 4 million strings': [`/* XPM */{"1 1 1 1","a c red","a",${'""'.repeat(4e6)}}`, 1],
    'an XPM2 of 4 million lines': [`! XPM2\n1 1 1 1\na c red\n${'aa\n'.repeat(4e6)}`, 1],
    'an XBM of 4 million comments': [
      `#define a_width 1\n#define a_height 1\nchar a[] = {${'/**/'.repeat(4e6)}0};`,
      1,
    ],
    'an ICNS of 2 million types': [
      icnsOf(
        icnsElement('ic08', png),
        Buffer.from(new Uint32Array(4e6).map((_, i) => (i % 2 ? 8 : i)).buffer).swap32(),
      ),
      1,
    ],
    'a tiny XPM of 8192 px': ['/* XPM */{"8192 8192 1 1","a c red","a"}', 'TRUNCATED'],
    'a tiny XPM of a billion colours': ['/* XPM */{"1 1 1000000000 1","a c red","a"}', 'TRUNCATED'],
    'a tiny XBM of 8192 px': ['#define a_width 8192\n#define a_height 8192\nchar a[] = {0};', 'TRUNCATED'],
    'a PNG that inflates to 400 MB': [pngOf({ width: 16, height: 16 }, Buffer.alloc(4e8)), 'CORRUPT'],
    '1900 ICO entries at one offset': [
      icoOf(
        times(1900, () => [png.length, 0]),
        png,
      ),
      1,
    ],
    '65535 ICO entries at one offset': [
      icoOf(
        times(65535, () => [png.length, 0]),
        png,
      ),
      1,
    ],
    '1900 ICO entries that overlap': [
      icoOf(
        times(1900, (i) => [1e5, i * 40]),
        join(...times(1900, () => mono), Buffer.alloc(16392)),
      ),
      1,
    ],
    'an ICNS element of no length': [icnsOf(icnsElement('ic08', png), 'ic09\0\0\0\0'), 1],
    '1500 groups with one picture': [manyGroups, 1500],
    'a group with one picture 65535 times': [
      programOf([
        picture,
        { ...group, data: groupData(times(65535, () => ({ row: Buffer.alloc(12), id: 1 }))) },
      ]),
      1,
    ],
    'a resource tree that loops': [
      patched(program, SECTION_OFFSET + 20, le32(0x80000000, 14, 0x80000000).subarray(0, 12)),
      'CORRUPT',
    ],
    'a resource tree whose every row leads to itself': [
      patched(
        manyGroups,
        SECTION_OFFSET + 14,
        join(le16(10_000), ...times(10_000, () => le32(14, 0x80000000))),
      ),
      'LIMIT_EXCEEDED',
    ],
  };
}

function hostileSvgs() {
  const doubling = (count, step) => times(count, step).join('');
  const entities = doubling(30, (i) => `<!ENTITY e${i + 1} "&e${i};&e${i};">`);
  const styled = (css, body = square()) => svg(`<style>${css}</style>${body}`);
  const nestedSvgs = times(12, String).reduce((inner) => svg(image(dataUrl(inner))), svg(''));
  return {
    'an entity bomb': [
      `<!DOCTYPE svg [<!ENTITY e0 "ha">${entities}]>${svg('<text>&e15;&e30;</text>')}`,
      'LIMIT_EXCEEDED',
    ],
    'a long entity used often': [
      `<!DOCTYPE svg [<!ENTITY e "${'a'.repeat(1e5)}">]>${svg('<g id="&e;"/>'.repeat(1e4))}`,
      'LIMIT_EXCEEDED',
    ],
    'an entity loop': [`<!DOCTYPE svg [<!ENTITY a "&b;"><!ENTITY b "&a;">]>${svg('&a;')}`, 'CORRUPT'],
    'an entity that names a file': [
      `<!DOCTYPE svg [<!ENTITY a SYSTEM "package.json">]>${svg('<g id="&a;"/>')}`,
      1,
    ],
    'a variable bomb': [
      styled(`rect{--v0:a;${doubling(60, (i) => `--v${i + 1}:var(--v${i}) var(--v${i});`)}fill:var(--v60)}`),
      1,
    ],
    'a variable loop': [styled('rect{--a:var(--b);--b:var(--a);fill:var(--a)}'), 1],
    'a chain of 20,000 variables': [
      styled(`rect{${doubling(2e4, (i) => `--v${i}:var(--v${i + 1});`)}fill:var(--v0)}`),
      'LIMIT_EXCEEDED',
    ],
    'a million nested elements': [svg('<g>'.repeat(1e6)), 'LIMIT_EXCEEDED'],
    '250 nested layers': [svg(`${'<g opacity=".9">'.repeat(250)}${square()}${'</g>'.repeat(250)}`), 1],
    'a million nested brackets': [svg(square(`fill="${'rgb('.repeat(1e6)}"`)), 'LIMIT_EXCEEDED'],
    'a nested selector bomb': [styled(`a{${'&amp; &amp;{'.repeat(60)}fill:red`), 'LIMIT_EXCEEDED'],
    'a million rules': [styled('a{b:c}'.repeat(1e6)), 'LIMIT_EXCEEDED'],
    '10,000 rules on 10,000 elements': [
      styled('g{fill:red}'.repeat(1e4), '<g/>'.repeat(1e4)),
      'LIMIT_EXCEEDED',
    ],
    'a selector that could backtrack for ever': [
      styled(`a ${'g '.repeat(40)}{fill:red}`, '<g>'.repeat(200) + '</g>'.repeat(200)),
      'LIMIT_EXCEEDED',
    ],
    '2 million elements': [svg('<g/>'.repeat(2e6)), 'LIMIT_EXCEEDED'],
    'a use bomb': [
      svg(doubling(60, (i) => `<g id="a${i}">${`<use href="#a${i + 1}"/>`.repeat(2)}</g>`)),
      'LIMIT_EXCEEDED',
    ],
    'a use bomb with variables': [
      svg(doubling(60, (i) => `<g id="a${i}" fill="var(--a)">${`<use href="#a${i + 1}"/>`.repeat(2)}</g>`)),
      'LIMIT_EXCEEDED',
    ],
    'a use loop': [svg('<g id="a"><use href="#b"/></g><g id="b"><use href="#a"/></g>'), 1],
    'a mask bomb': [
      svg(doubling(60, (i) => `<mask id="a${i}">${square(`mask="url(#a${i + 1})"`).repeat(2)}</mask>`)),
      'LIMIT_EXCEEDED',
    ],
    'a loop of three masks': [
      svg(
        doubling(3, (i) => `<mask id="a${i}">${square(`mask="url(#a${(i + 1) % 3})"`)}</mask>`) +
          square('mask="url(#a0)"'),
      ),
      1,
    ],
    'a loop of three gradients': [
      svg(
        doubling(3, (i) => `<linearGradient id="a${i}" href="#a${i === 2 ? 1 : i + 1}"/>`) +
          square('fill="url(#a0)"'),
      ),
      1,
    ],
    '12 SVGs within each other': [nestedSvgs, 'LIMIT_EXCEEDED'],
    'an SVG that holds a tiny PNG of 2 billion px': [
      svg(image(dataUrl(pngOf({ width: 2e9, height: 2e9 }, Buffer.alloc(9))))),
      'LIMIT_EXCEEDED',
    ],
    'a gzip that unpacks to 400 MB': [gzipSync(Buffer.alloc(4e8, '<svg>'), { level: 1 }), 'LIMIT_EXCEEDED'],
    'a tiny JPEG of 8192 px': [
      patched(SKY_JPEG, SKY_JPEG.indexOf('ffc0', 0, 'hex') + 5, hex('20002000')),
      'LIMIT_EXCEEDED',
    ],
    'a tiny WebP of 16384 px': [patched(LOSSLESS_WEBP, 21, hex('ffffff1f')), 'LIMIT_EXCEEDED'],
  };
}

describe('hostile input', () => {
  let reserved;
  /** The kernel refuses this process any writable memory past the cap. `threads` counts those that run JavaScript. */
  function capped(source, env, threads = 1) {
    const cap = CAP + threads * (reserved ??= reservedForCode());
    // A thread that doesn't start leaves its allowance spare, so the peak is checked too.
    const status = "process.getBuiltinModule('fs').readFileSync('/proc/self/status', 'utf8')";
    const checked = `${source}; if (parseInt(${status}.split('VmHWM:')[1]) * 1024 > ${CAP}) console.error('past the cap');`;
    const args = [`--data=${cap}`, process.execPath, '--input-type=module', '-e', checked];
    const { stdout, stderr } = spawnSync('prlimit', args, {
      cwd: ROOT,
      encoding: 'utf8',
      timeout: 20_000,
      env: { ...process.env, ...env },
    });
    expect(stderr).to.equal('');
    return stdout.trim();
  }
  const outcomeOf = (work) =>
    `try { console.log(${work}); } catch (error) { console.log(error.code + (error.message.includes('memory') ? ': no memory' : '')); }`;
  const decoding = (bytes, threads) =>
    capped(
      `import fs from 'node:fs'; import { decode } from 'iconport/codecs'; ${outcomeOf('decode(fs.readFileSync(process.env.FILE)).length')}`,
      {
        FILE: scratchFile('input', bytes),
      },
      threads,
    );

  describe('under a cap of 256 MB', () => {
    before(function () {
      requireTool(this, runs('prlimit', '--version'), "util-linux's prlimit");
    });

    for (const [name, [bytes, outcome]] of Object.entries(hostileFiles()))
      it(name, () => expect(decoding(bytes)).to.equal(String(outcome)));

    // These are drawn in a worker.
    for (const [name, [bytes, outcome]] of Object.entries(hostileSvgs()))
      it(name, () => expect(decoding(bytes, 2)).to.equal(String(outcome)));

    it("a whole picture that doesn't fit is an error too", () => {
      expect(
        decoding(pngOf({ width: 8192, height: 8192, bits: 1, type: 0 }, Buffer.alloc(1025 * 8192))),
      ).to.equal('LIMIT_EXCEEDED: no memory');
    });

    it('themes that inherit from each other', () => {
      const data = scratchFolder();
      for (const [name, parents] of [
        ['A', 'B,A'],
        ['B', 'A,B'],
      ])
        scratchFile(`icons/${name}/index.theme`, `[Icon Theme]\nInherits=${parents}\n`, data);
      const source = `import { Icon } from 'iconport/generic'; ${outcomeOf("Icon.fromTheme('x', { theme: 'A' })")}`;
      expect(capped(source, { XDG_DATA_DIRS: data })).to.equal('ICON_NOT_FOUND');
    });
  });

  it('3,000 mutated SVG, JPEG and WebP files and colour profiles do too', () => {
    const { stdout, stderr, status } = runNode(['test/fuzz/run.js', '--rendered', '3000']);
    expect([stderr, status]).to.deep.equal(['', 0]);
    expect(JSON.parse(stdout).picture).to.be.within(600, 2700);
  });

  it('30,000 mutated files each give a picture or an IconError', () => {
    const { stdout, stderr, status } = runNode(['test/fuzz/run.js', '30000']);
    expect([stderr, status]).to.deep.equal(['', 0]);
    expect(JSON.parse(stdout).picture).to.be.within(3000, 27_000);
  });
});
