import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { Icon } from 'iconport/generic';
import { estimate, input } from '../../lib/src/renderers/system-svg/gate/estimate.js';
import { simplified, workOfDrawing } from '../../lib/src/renderers/system-svg/gate/index.js';
import { requireGtk } from '../desktop/sandbox.js';
import { expectThrows } from '../support/errors.js';
import { RED, pixelAt } from '../support/pictures.js';
import { runNode, runScript } from '../support/process.js';
import { useTheme } from '../support/theme.js';

const svg = (body, root = 'viewBox="0 0 48 48"') =>
  `<svg xmlns="http://www.w3.org/2000/svg" ${root}>${body}</svg>`;
const square = (attributes = '') => `<rect width="48" height="48" ${attributes}/>`;
const chain = (length, link) => Array.from({ length }, (_, i) => link(i + 1, i)).join('');
const tangle = (lines) => `<path d="M0 0${chain(lines, (i) => `L${(i * 7) % 48} ${(i * 13) % 47}`)}"/>`;

function workWithoutWebAssembly(bytes, side) {
  try {
    input.set(bytes);
    return estimate(bytes.length, side, side);
  } catch {
    return undefined;
  }
}

/** The gate's two builds must give the same figure. */
function passes(text, side = 48) {
  const bytes = Buffer.from(text, 'latin1');
  const work = workOfDrawing(bytes, { width: side, height: side });
  expect(workWithoutWebAssembly(bytes, side)).to.equal(work);
  return work !== undefined;
}

const TILE = '<filter id="f"><feOffset x="100" width="8" height="8"/><feTile/></filter>';
const HARMFUL = {
  tile: svg(TILE + square('filter="url(#f)"')),
  text: svg('<text y="9" font-size="3e6">a</text>'),
  uses: svg(
    `<defs>${square('id="u0"')}${chain(400, (id, last) => `<use id="u${id}" href="#u${last}"/>`)}</defs><use href="#u400"/>`,
  ),
  masks: svg(
    chain(300, (id, last) => `<mask id="m${id}">${square(`fill="#fff" mask="url(#m${last})"`)}</mask>`) +
      square('mask="url(#m300)"'),
  ),
  pattern: svg(
    `<pattern id="p" width="20000" height="20000" patternUnits="userSpaceOnUse"><rect width="20000" height="20000"/></pattern>${square('fill="url(#p)"')}`,
  ),
};
const NOISE = svg(
  `<filter id="f"><feTurbulence baseFrequency=".05" numOctaves="9999999"/></filter>${square('filter="url(#f)"')}`,
);
const VAST = '<rect width="99999" height="9" transform="scale(999)"/>';
const BLUR = '<filter id="f"><feGaussianBlur stdDeviation="2"/></filter>';

describe('the gate before librsvg', () => {
  for (const [title, text] of Object.entries({
    'a shape': svg(square()),
    'a long path that keeps out of its own way': svg(`<path d="M0 0${'l.01 1 .01-1'.repeat(3000)}"/>`),
    "an editor's file": `<?xml version="1.0" encoding="UTF-8"?><!-- a <text/> -->${svg(`<sodipodi:namedview zoom="1e9"/><g inkscape:label="a b">${square('style="font-family:&quot;A&quot;;marker:none"')}</g>`, 'width="9mm" height="9mm"')}`,
    'a path as careless tools write it': svg('<path width="100%" d="M1. 2.L3..5a1 1 0 011 1l"/>'),
    'a sheet of classes': svg(
      `<style type="text/css"><![CDATA[.a,.b{color:#123}]]></style>${square('class="a"')}`,
    ),
    'a few links': svg(
      `${BLUR}<clipPath id="c">${square('id="s"')}</clipPath><use href="#s" filter="url(#f)" clip-path="url(#c)"/>`,
    ),
  }))
    it(`passes ${title}`, () => expect(passes(text)).to.equal(true));

  for (const [title, text] of Object.entries({
    ...HARMFUL,
    'a long path that crosses itself all over': svg(tangle(6000)),
    'a tangled clip, which each shape under it pays for': svg(
      `<clipPath id="c">${tangle(200)}</clipPath><g clip-path="url(#c)">${square().repeat(99)}</g>`,
    ),
    'the same over a copy': svg(
      `<clipPath id="c">${tangle(200)}</clipPath><g id="s">${square().repeat(99)}</g><use href="#s" clip-path="url(#c)"/>`,
    ),
    'a clip of many parts': svg(
      `<clipPath id="c">${tangle(12).repeat(200)}</clipPath>${square('clip-path="url(#c)"')}`,
    ),
    'a tangle under a clip': svg(
      `<clipPath id="c">${square()}</clipPath><g clip-path="url(#c)">${tangle(1500)}</g>`,
    ),
    'a blur with a region of its own': svg(BLUR.replace('std', 'x="99" std') + square('filter="url(#f)"')),
    'a picture': svg('<image href="data:,"/>'),
    'a prefix': svg('<s:text xmlns:s="http://www.w3.org/2000/svg">a</s:text>'),
    "an editor's prefix on an element that draws": svg('<sodipodi:text>a</sodipodi:text>'),
    "an editor's prefix on a link": svg(
      '<use id="a" xmlns:inkscape="http://www.w3.org/1999/xlink" inkscape:href="#a"/>',
    ),
    "a shape within an editor's element": svg(`<rdf:RDF stroke-width="1e30">${square()}</rdf:RDF>`),
    'an entity': `<!DOCTYPE svg [<!ENTITY a "b">]>${svg('&a;')}`,
    'a character reference in an ID': svg('<g id="&#97;"><use href="#a"/></g>'),
    'a character reference in a style': svg(square('style="font-family:a&#59;stroke-dasharray:.001"')),
    "an escape in a property's name": svg(square('style="\\66ilter:blur(9px)"')),
    'a filter function': svg(square('filter="blur(9px)"')),
    'a link in a sheet': svg(`${BLUR}<style>rect{filter:url(#f)}</style>${square()}`),
    'a sheet with an element in it': svg('<style>a<g/>{}</style>'),
    'a search in a selector': svg('<style>g g g g a{fill:red}</style>'),
    'an import': svg('<style>@import "data:,";</style>'),
    'a processing instruction': `<?xml-stylesheet href="data:,"?>${svg('')}`,
    'UTF-7': `<?xml version="1.0" encoding="UTF-7"?>${svg('+ADw-text/+AD4-')}`,
    'UTF-16': Buffer.from(svg(square()), 'utf16le').toString('latin1'),
    'a circle of links': svg('<g id="a"><use href="#a"/></g>'),
    'links that multiply': svg(
      `<defs>${square('id="u0"')}${chain(9, (id, last) => `<g id="u${id}">${`<use href="#u${last}"/>`.repeat(9)}</g>`)}</defs><use href="#u9"/>`,
    ),
    'a circle through an ID that stands twice': svg('<g id="a"><use href="#a"/></g><g id="a"/>'),
    'an svg within it': svg(`<svg viewBox="0 0 1e-9 1e-9">${square()}</svg>`),
    'deep groups': svg('<g>'.repeat(40) + '</g>'.repeat(40)),
    'dashes that a mask inherits': svg(
      `<defs stroke="red" stroke-dasharray=".0001"><mask id="m">${square()}</mask></defs>${square('mask="url(#m)"')}`,
    ),
    'tiny dashes': svg(square('stroke="red" stroke-dasharray=".0001"')),
    'tiny dashes before a long gap': svg(
      square(`stroke="red" stroke-dasharray="${'.004 '.repeat(9999)}999999"`),
    ),
    'an exponent': svg('<path d="M0 0L1E9 1z"/>'),
    'a long number': svg('<path d="M0 0L12345678 1z"/>'),
    'scales that multiply': svg(`${'<g transform="scale(99)">'.repeat(4)}${square()}${'</g>'.repeat(4)}`),
    ...Object.fromEntries(
      Object.entries({
        'on a mask': `<mask id="m" transform="scale(.001)">${VAST}</mask>${square('mask="url(#m)"')}`,
        'meant for a gradient': `<g gradientTransform="scale(.001)">${VAST}</g>`,
        'with a unit': `<g transform="matrix(.001 0 0 .001 0 0px)">${VAST}</g>`,
        'with a last comma': `<g transform="scale(.001,)">${VAST}</g>`,
        'with a bare point': `<g transform="scale(.001 1.)scale(1 .001)">${VAST}</g>`,
      }).map(([how, body]) => [`a reduction that librsvg drops, ${how}`, svg(body)]),
    ),
    'a size that librsvg drops': svg(VAST, 'width="99999 px" height="99999 px"'),
    'a flat arc that grows to fit': svg('<path d="M0 0A1e-9 1 0 0 0 9 9"/>'),
    'dashes that only a colour would stroke': svg(
      square('class="foreground-stroke" stroke-dasharray=".0001"'),
    ),
    'an entity behind what looks like a comment': `<!DOCTYPE svg SYSTEM "><!--" [<!ENTITY a "b">]><!-- -->${svg('&a;')}`,
    'a tiny view box': svg(square(), 'viewBox="0 0 1e-9 1e-9"'),
    'a length in em': svg(square('stroke-width="9em"')),
  }))
    it(`stops ${title}`, () => expect(passes(text)).to.equal(false));

  it('passes a file once what would not show is taken out', () => {
    const unseen = '<text x="1"><tspan/></text><text/><flowRoot><flowPara>a</flowPara></flowRoot>';
    expect(passes(svg(unseen + square()))).to.equal(false);
    expect(simplified(svg(unseen + square()))).to.equal(svg(square()));
    expect(simplified(HARMFUL.text)).to.equal(HARMFUL.text);
  });

  it('takes no long search to refuse a file that is nearly plain', () => {
    const style = 'color:a b ;fill:red;font-family:&quot;a&quot; ; stroke-dasharray:1 1.5.5;'.repeat(200);
    const tags = [
      square(`style="${style}!"`),
      `<style>${'a{color:b  } '.repeat(200)}!</style>`,
      `<path d="${'12 1.5.5e-1'.repeat(999)}!"/>`,
    ];
    expect(tags.map((tag) => passes(svg(tag)))).to.deep.equal([false, false, false]);
  });

  it('passes what a reduction makes small, and is whole after a file that it has refused', () => {
    const small = svg(`<g transform="scale(.001)">${VAST}</g>`);
    expect([small, svg(VAST), 'a'.repeat(2 ** 19), small].map((text) => passes(text))).to.deep.equal([
      true,
      false,
      false,
      true,
    ]);
  });

  it('weighs the size that is wanted', () => {
    const blurs = svg(BLUR + square('filter="url(#f)"').repeat(30));
    expect([passes(blurs, 48), passes(blurs, 1024)]).to.deep.equal([true, false]);
    const shaded = svg(`<radialGradient id="g"/><g fill="url(#g)">${square().repeat(99)}</g>`);
    expect([passes(shaded, 48), passes(shaded, 512)]).to.deep.equal([true, false]);
  });

  describe('on this desktop', () => {
    before(function () {
      requireGtk(this, '/usr/share/icons/breeze/index.theme');
    });
    const theme = useTheme(
      Object.fromEntries(
        Object.entries({ ...HARMFUL, noise: NOISE, plain: svg(square()) }).map(([name, text]) => [
          `any/${name}.svg`,
          text,
        ]),
      ),
    );

    it("passes nearly all of a real theme's icons", () => {
      const files = readdirSync('/usr/share/icons/breeze', { recursive: true, withFileTypes: true })
        .filter((entry) => entry.isFile() && entry.name.endsWith('.svg'))
        .map((entry) => readFileSync(join(entry.parentPath, entry.name), 'latin1'));
      expect(files.filter((text) => passes(simplified(text))).length / files.length).to.be.above(0.995);
    });

    it('lets the process outlive harmful icons, which never reach librsvg', () => {
      const { stdout, stderr, status } = runScript(`import { readFileSync } from 'node:fs';
        import { Icon, IconError } from 'iconport/generic';
        for (const name of ${JSON.stringify(Object.keys(HARMFUL))})
          try { Icon.fromTheme(name, { theme: '${theme}', size: 48 }); } catch (error) { if (!(error instanceof IconError)) throw error; }
        console.log(readFileSync('/proc/self/maps', 'utf8').includes('librsvg-2'), process.resourceUsage().maxRSS < 500_000);`);
      expect({ stdout, stderr, status }).to.deep.equal({ stdout: 'false true\n', stderr: '', status: 0 });
    });

    it('lets librsvg draw where there is no WebAssembly', () => {
      const source = `import { Icon } from 'iconport/generic';
        console.log(Icon.fromTheme('plain', { theme: '${theme}', size: 48 }).getWidth());`;
      expect(runScript(source, { env: { NODE_OPTIONS: '--jitless' } })).to.include({
        stdout: '48\n',
        status: 0,
      });
    });

    it('lets no endless icon starve the others, or hold up the exit', () => {
      const source = `import { Icon } from 'iconport/generic';
        const load = (name, size) => Icon.promises.fromTheme(name, { theme: '${theme}', size });
        for (let size = 40; size < 48; size++) load('noise', size).finally(() => console.log('noise'));
        await new Promise((resolve) => process.on('worker', resolve));
        console.log((await load('plain', 48)).getWidth());
        process.exit();`;
      expect(runScript(source, { timeout: 60_000 })).to.include({ stdout: '48\n', status: 0 });
    });

    it('passes no mutant that harms librsvg', () => {
      const { stdout, status } = runNode(['test/fuzz/gate.js', '600'], { env: { FUZZ_UNTIMED: '1' } });
      expect(status, stdout).to.equal(0);
    });
  });
});

describe("a chain of copies that is too long for the guarded renderer's stack", () => {
  it('is an error that says so', () =>
    expectThrows(
      () => Icon.fromBuffer(Buffer.from(HARMFUL.uses)),
      'UNSUPPORTED_FORMAT',
      'linked too deeply',
    ));
});

describe("a pattern's tile", () => {
  const draw = (body) => Icon.fromBuffer(Buffer.from(svg(body)), { size: 48 });
  const pattern = (attributes, id = 'p') =>
    `<pattern id="${id}" ${attributes}><rect width="1e5" height="1e5" fill="red"/></pattern>`;
  const IN_USER_SPACE = 'patternUnits="userSpaceOnUse" width="100" height="100"';
  const filled = square('fill="url(#p)"');

  it('may be larger than the picture', () =>
    expect(pixelAt(draw(pattern(IN_USER_SPACE) + filled).toImage(), 9, 9)).to.deep.equal(RED));

  for (const [title, body] of Object.entries({
    'its size': pattern(IN_USER_SPACE.replaceAll('100', '20000')) + filled,
    "a shape's box": pattern('width="400" height="400"') + filled,
    'its transform': pattern(`${IN_USER_SPACE} patternTransform="scale(200)"`) + filled,
    'the pattern that it links to':
      pattern('width="400" height="400"', 'q') + '<pattern id="p" href="#q"/>' + filled,
    'the scale of a shape that inherits it': `${pattern(IN_USER_SPACE)}<g fill="url(#p)">${square('transform="scale(200)"')}</g>`,
    'the scale of a copy': `${pattern(IN_USER_SPACE)}<defs>${square('id="s" fill="url(#p)"')}</defs><use href="#s" transform="scale(200)"/>`,
    'a view box': `${pattern(IN_USER_SPACE)}<svg viewBox="0 0 .2 .2">${filled}</svg>`,
    'a pattern within it': `${pattern('width="400" height="400"', 'q')}<pattern id="p" ${IN_USER_SPACE}>${square('fill="url(#q)"')}</pattern>${filled}`,
    "a marker's scale": `${pattern(IN_USER_SPACE)}<marker id="m">${filled}</marker><path d="M1 1h9" stroke-width="120" marker-start="url(#m)"/>`,
    "a symbol's size": `${pattern(IN_USER_SPACE)}<symbol id="s" viewBox="0 0 1 1">${filled}</symbol><use href="#s" width="120" height="120"/>`,
    'the size of its font':
      pattern('patternUnits="userSpaceOnUse" width="12em" height="12em" font-size="1000"') + filled,
    'the size of the picture that holds it': `<image width="6000" height="6000" href="data:image/svg+xml,${encodeURIComponent(svg(pattern(IN_USER_SPACE) + filled))}"/>`,
  }))
    it(`is refused where ${title} makes it huge`, () => {
      expectThrows(() => draw(body), 'LIMIT_EXCEEDED', "pattern's tile");
      expect(pixelAt(draw(pattern(IN_USER_SPACE) + filled).toImage(), 9, 9)).to.deep.equal(RED);
    });
});
