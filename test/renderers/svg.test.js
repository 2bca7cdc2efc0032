import { existsSync, readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { expect } from 'chai';
import { decode, encode, inspect } from 'iconport/codecs';
import { Icon } from 'iconport/generic';
import { startTakumi } from '../../lib/src/renderers/takumi/library.js';
import { expectThrows } from '../support/errors.js';
import { CLEAR, RED, expectPixels, gradient, pixelAt, solid } from '../support/pictures.js';
import { runScript } from '../support/process.js';
import { requireTool } from '../support/tools.js';
import { gapBetween, hasChromium, startChromium } from './chromium.js';
import { woffOf } from './samples.js';
import {
  SHAPES,
  SKY,
  SOLID,
  SOLID_BEYOND_BROWSERS,
  TEXTS,
  dataUrl,
  image,
  square,
  svg,
} from './svg-cases.js';
import { THEMES, differingFromGtk, entryOf, hasGtk, svgsOf } from './themes.js';

const LIBERATION = '/usr/share/fonts/truetype/liberation';
const hasFonts = () => [LIBERATION, '/usr/share/fonts/truetype/dejavu'].every(existsSync);
const drawn = (source, size = 64) => Icon.fromBuffer(Buffer.from(source), { size }).toImage();

function warningsOf(source) {
  const warnings = [];
  entryOf(source, { onWarning: (text) => warnings.push(text) });
  return warnings;
}

describe('SVG and its CSS', () => {
  for (const [name, source] of Object.entries({ ...SOLID, ...SOLID_BEYOND_BROWSERS }))
    it(name, () => expectPixels(drawn(source, 8), solid(8, SKY), 1));

  it('takes its size as a browser does', () => {
    for (const [root, size] of [
      ['height="24" viewBox="0 -960 480 960"', '12x24'],
      ['width="2em" style="font-size:10px" viewBox="0 0 2 1"', '20x10'],
      ['width="100%" height="100%" viewBox="0 0 30 20"', '30x20'],
      ['style="width:64px;height:2em"', '64x32'],
      ['width="8" height="9" style="width:64px;height:64px"', '8x9'],
      ['width="1in" height="12pt"', '96x16'],
    ]) {
      const [{ width, height }] = inspect(Buffer.from(svg('', root))).entries;
      expect(`${width}x${height}`, root).to.equal(size);
    }
  });

  it('keeps every pixel of a picture that it shows at its own size', () => {
    const art = gradient(32, 32);
    art.data = art.data.map((value, at) => (at % 4 === 3 ? 255 : value));
    expectPixels(drawn(svg(image(dataUrl(encode(art, 'png')))), 32), art);
  });

  it('spreads a shape by a wide radius, to the pixel, in a large picture', function () {
    this.timeout(60_000);
    const filter =
      '<filter id="f" x="-.5" y="-.5" width="2" height="2"><feMorphology operator="dilate" radius="6"/></filter>';
    const large = drawn(svg(`${filter}<path d="M8 8h16v16H8z" fill="red" filter="url(#f)"/>`), 512);
    expect([31, 32, 479, 480].map((at) => pixelAt(large, at, at))).to.deep.equal([CLEAR, RED, RED, CLEAR]);
  });

  it('loads no CSS library for a file that needs none', () => {
    const loadedBy = (body) => {
      // Without workers, the libraries are loaded where this script can see them.
      const { stdout } = runScript(`
        import { createRequire } from 'node:module';
        import threads from 'node:worker_threads';
        import { decode } from 'iconport/codecs';
        threads.Worker = undefined;
        decode(Buffer.from(${JSON.stringify(svg(body))}));
        console.log(Object.keys(createRequire(import.meta.url).cache).join());`);
      return ['saxes', 'css-tokenizer', 'css-color-parser', 'css-select'].filter((name) =>
        stdout.includes(name),
      );
    };
    expect(
      loadedBy(square('stroke="url(#a)" style="fill:#123;opacity:.5;font-family:\'A b\'"')),
    ).to.deep.equal(['saxes']);
    expect(loadedBy(`<style>.a{fill:#123}</style>${square('class="a"')}`)).to.deep.equal([
      'saxes',
      'css-tokenizer',
    ]);
  });

  it('starts Takumi without the font that is built into it', () => {
    const box = { width: 32, height: 32 };
    const core = startTakumi('SVG')();
    const paints = (node) => core.render(node, { ...box, format: 'raw' }).some(Boolean);
    expect(paints({ type: 'container', style: { ...box, backgroundColor: 'red' } })).to.equal(true);
    expect(paints({ type: 'text', text: 'Ag' })).to.equal(false);
  });
});

describe('SVG, beside Chromium', function () {
  this.timeout(120_000);
  let chromium;
  before(async function () {
    requireTool(this, hasChromium(), 'Chromium');
    chromium = await startChromium();
  });
  after(() => chromium?.stop());
  const gapOf = async (source) => gapBetween(drawn(source).data, await chromium.draw(source, 64));

  it('the solid cases are solid there too', async () => {
    for (const [name, source] of Object.entries(SOLID)) expect(await gapOf(source), name).to.be.below(2);
  });

  for (const [name, source] of Object.entries(SHAPES))
    it(name, async () => expect(await gapOf(source)).to.be.below(16));

  describe('text, which Chromium fits to whole pixels', () => {
    before(function () {
      requireTool(this, hasFonts(), 'fonts-liberation and fonts-dejavu-core');
    });
    for (const [name, source] of Object.entries(TEXTS))
      it(name, async () => expect(await gapOf(source)).to.be.below(48));

    it('an embedded WOFF is the font within it', () => {
      const font = readFileSync(`${LIBERATION}/LiberationMono-Bold.ttf`);
      const [plain, packed] = [font, woffOf(font)].map((bytes) =>
        svg(
          `<style>@font-face{font-family:A;src:url(${dataUrl(bytes)})}</style><text y="24" font-family="A">Ig</text>`,
        ),
      );
      expectPixels(drawn(packed), drawn(plain));
    });

    it('an embedded font, and a character from another', async () => {
      const font = dataUrl(readFileSync(`${LIBERATION}/LiberationMono-Bold.ttf`), 'font/ttf');
      const source = svg(
        `<style>@font-face{font-family:Own;src:url(${font});unicode-range:U+4?}</style><text y="24" font-size="20" font-family="Own, DejaVu Sans">I★</text>`,
      );
      expect(await gapOf(source)).to.be.below(30);
      expect(warningsOf(source)).to.deep.equal([]);
    });
  });

  it("an entry's text is one that it shows", async () => {
    for (const name of ['no namespace', 'gzip']) {
      const shown = await chromium.draw(entryOf(SOLID_BEYOND_BROWSERS[name]).svg, 8);
      expectPixels({ width: 8, height: 8, data: shown }, solid(8, SKY));
    }
  });
});

describe("an SVG entry's text", () => {
  it('is the file, with only the namespaces that it lacks', () => {
    const whole = `<?xml version="1.0"?><!-- <svg > -->${svg(square())}`;
    expect(entryOf(whole).svg).to.equal(whole);
    expect(entryOf(gzipSync(whole)).svg).to.equal(whole);
    expect(entryOf('<!-- <svg > 😀 -->\r\n<svg\r\nwidth="1"><use xlink:href="#a"/></svg>').svg).to.equal(
      '<!-- <svg > 😀 -->\r\n<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink"\r\nwidth="1"><use xlink:href="#a"/></svg>',
    );
  });
});

describe("an SVG's encoding", () => {
  const declared = (label, title) =>
    `<?xml version="1.0" encoding="${label}"?>${svg(`<title>${title}</title>`)}`;

  it('is the one that it declares, and its text then declares UTF-8', () => {
    for (const [label, bytes, title] of [
      ['windows-1251', '\xc4\xe0', 'Да'],
      ['Shift_JIS', '\x83\x5c', 'ソ'],
      ['ISO-8859-1', '\xe9\x80', 'é€'],
      ['utf-16', '\xc3\xa9', 'é'],
    ])
      expect(entryOf(Buffer.from(declared(label, bytes), 'latin1')).svg).to.equal(declared('UTF-8', title));
  });

  it('is that of a byte order mark, before any other', () => {
    for (const encoding of ['utf8', 'utf16le'])
      expect(entryOf(Buffer.from(`\ufeff${declared('KOI8-R', 'é')}`, encoding)).svg).to.equal(
        declared('UTF-8', 'é'),
      );
  });

  it('is refused by name if it is unknown', () => {
    expectThrows(() => decode(Buffer.from(declared('x-none', ''))), 'UNSUPPORTED_FORMAT', 'x-none');
  });
});

describe('gzipped SVG', () => {
  const packed = gzipSync(svg(`${' '.repeat(100_000)}${square('fill="red"')}`));

  it('may have a name before it and padding after it', () => {
    const named = Buffer.concat([
      packed.subarray(0, 10),
      Buffer.from('a.svg\0'),
      packed.subarray(10),
      Buffer.alloc(9),
    ]);
    named[3] = 8;
    expectPixels(decode(named)[0], solid(32, RED));
  });

  it('is refused if it is cut, changed, too large or no SVG', () => {
    expectThrows(() => decode(packed.subarray(0, 60)), 'TRUNCATED', 'gzip');
    expectThrows(
      () => decode(packed.map((byte, at) => (at === packed.length - 6 ? ~byte : byte))),
      'CORRUPT',
      'checksum',
    );
    expectThrows(
      () => decode(packed, { limits: { maxFileBytes: 50_000 } }),
      'LIMIT_EXCEEDED',
      'unpacks',
      'maxFileBytes',
    );
    expectThrows(() => decode(gzipSync('plain words')), 'UNSUPPORTED_FORMAT', 'gzip');
  });
});

describe('what an SVG loses', () => {
  for (const [body, warning] of [
    [image('art.png'), 'a picture that it links to is not drawn'],
    [image(dataUrl('II*\0')), 'a picture that it holds is not drawn (this is a TIFF'],
    [image(dataUrl(svg(image('art.png')))), 'a picture that it links to is not drawn'],
    ['<use href="sprites.svg#a"/>', 'a part that it links to in another file'],
    [square('fill="url(paints.svg#a)"'), 'a fill that it links to in another file'],
    ['<style>@import "more.css";</style>', 'a style sheet that it imports'],
    ['<foreignObject><p xmlns="http://www.w3.org/1999/xhtml">a</p></foreignObject>', 'foreignObject'],
    [square('', '<set attributeName="x" to="1"/>'), 'animated'],
    ['<style>rect:nth-child(1 of .a){fill:red}</style>', 'its selector rect:nth-child(1 of .a) is left out'],
    ['<style>[*|title]{fill:red}</style>', 'selector [*|title]'],
    ['<style>@scope (svg){rect{fill:red}}</style>', '@scope'],
    ['<style>@container (width>1px){rect{fill:red}}</style>', '@container'],
    ['<style>:root{background:linear-gradient(red,blue)}</style>', 'background: linear-gradient'],
    [square('style="mask-image:linear-gradient(red,blue)"'), 'mask: linear-gradient'],
    [square('style="mask-mode:alpha"'), 'mask-mode'],
    ['<linearGradient color-interpolation="linearRGB"/>', 'color-interpolation: linearRGB'],
    ['<text font-variant="small-caps"/>', 'font-variant: small-caps'],
    ['<text style="text-shadow:1px 1px red"/>', 'text-shadow'],
    ['<text font-family="No Such Font">a</text>', 'Convert the text to paths'],
    ['<text>\u{10fff0}</text>', 'some of its text is not drawn'],
  ]) {
    it(`is a warning: ${warning}`, () => {
      expect(warningsOf(svg(body + body)))
        .to.have.lengthOf(1)
        .and.satisfy(([text]) => text.includes(warning));
    });
  }

  it('is a warning where it stands before the root, or needs text to show', () => {
    for (const [source, warning] of [
      [`<?xml-stylesheet href="a.css"?>${svg('')}`, 'xml-stylesheet'],
      [`<!DOCTYPE svg [<!ATTLIST rect fill CDATA "red">]>${svg('')}`, 'ATTLIST'],
      [svg('<style>@font-face{font-family:x;src:local(A)}</style><text font-family="x">a</text>'), 'local()'],
      [svg('<text direction="rtl">a!</text>'), 'right-to-left'],
    ])
      expect(warningsOf(source).join()).to.include(warning);
  });

  it('is nothing where a property asks for nothing', () => {
    const style = 'font-variant:normal;text-shadow:none;color-interpolation:sRGB;padding:1px';
    expect(warningsOf(svg(square(`style="${style}"`)))).to.deep.equal([]);
  });

  it('is nothing in a file that is drawn whole', () => {
    expect(
      warningsOf(svg(`<a href="page.html">${image(dataUrl(encode(solid(1, RED), 'png')))}</a>`)),
    ).to.deep.equal([]);
    expect(warningsOf(SOLID["Illustrator's switch"])).to.deep.equal([]);
  });

  it('is never a picture that is past the limits', () => {
    const source = svg(image(dataUrl(encode(solid(40, RED), 'png'))));
    expectThrows(() => entryOf(source, {}, { maxSide: 39 }), 'LIMIT_EXCEEDED', '40x40');
  });
});

describe('a foreground colour', () => {
  const colour = 0x1e90c8;
  const pixelOf = (body, options) => pixelAt(entryOf(svg(body), options).decode(), 9, 9);

  it('is currentColor, unless the file sets that', () => {
    expect(pixelOf(square('fill="currentColor"'), { colour })).to.deep.equal(SKY);
    expect(pixelOf(square('fill="currentColor" color="red"'), { colour })).to.deep.equal(RED);
    expect(pixelOf(square('fill="red"'), { colour })).to.deep.equal(RED);
  });

  it("is KDE's ColorScheme-Text, and none of its other colours", () => {
    const sheet = '<style>.ColorScheme-Text{color:#232629}.ColorScheme-NegativeText{color:red}</style>';
    const classed = (name) => sheet + square(`class="ColorScheme-${name}" style="fill:currentColor"`);
    expect(pixelOf(classed('Text'), { colour })).to.deep.equal(SKY);
    expect(pixelOf(classed('NegativeText'), { colour })).to.deep.equal(RED);
  });

  it('fills the shapes of a symbolic icon, but for its classes', () => {
    const symbolic = { colour, isSymbolic: true };
    expect(pixelOf(square('style="fill:red"'), symbolic)).to.deep.equal(SKY);
    expect(pixelOf(square('class="a error"'), symbolic)).to.deep.equal([204, 0, 0, 255]);
    expect(pixelOf(square('fill="red"'), { isSymbolic: true })).to.deep.equal(RED);
    expect(pixelOf('', symbolic)).to.deep.equal(CLEAR);
  });

  it("paints symbolic icons as GTK 3's load_symbolic does", function () {
    this.timeout(120_000);
    const files = THEMES.flatMap(svgsOf).filter((file) => file.endsWith('-symbolic.svg'));
    requireTool(this, files.length > 0 && hasGtk(), "GTK 3's Python bindings, and an icon theme");
    const sample = files.filter(
      (file, index) => index % 40 === 0 || /battery-(caution|full-charged)-s/.test(file),
    );
    expect(differingFromGtk(sample, 20)).to.deep.equal([]);
  });
});
