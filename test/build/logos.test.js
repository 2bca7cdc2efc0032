// Real apps' logos: wide ones, finished macOS icons, and ones with a face.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { buildIcons } from 'iconport/build';
import { decode, encode } from 'iconport/codecs';
import { PNG } from 'pngjs';
import { expectThrows } from '../support/errors.js';
import { scratchFile, scratchFolder } from '../support/files.js';
import {
  BLACK,
  BLUE,
  CLEAR,
  GREEN,
  RED,
  WHITE,
  expectPixels,
  picture,
  pixelAt,
  solid,
} from '../support/pictures.js';
import { cli } from '../support/process.js';

const svgOf = (body, root = 'viewBox="0 0 100 100"') =>
  Buffer.from(`<svg xmlns="http://www.w3.org/2000/svg" ${root}>${body}</svg>`);
const LOGO = '<path d="M30 30h40v40H30z" fill="red"/>';
const WINDOW = svgOf(`<rect y="7" width="100" height="86" rx="4" fill="blue"/>${LOGO}`);
const PLATE = `<rect x="10" y="10" width="80" height="80" rx="18" fill="blue"/>${LOGO}`;
const SHADOW =
  '<filter id="s"><feGaussianBlur stdDeviation="1.5"/></filter><rect x="10" y="12" width="80" height="80" rx="18" opacity=".4" filter="url(#s)"/>';

function build(sources, options) {
  const out = scratchFolder();
  const bytes = (name) => readFileSync(join(out, name));
  return {
    ...buildIcons(sources, { out, ...options }),
    out,
    bytes,
    png: (name) => PNG.sync.read(bytes(name)),
  };
}

function pointsOf(image, passes) {
  const points = [];
  for (let y = 0; y < image.height; y++)
    for (let x = 0; x < image.width; x++) if (passes(pixelAt(image, x, y))) points.push({ x, y });
  return points;
}

function widthOf(image, passes) {
  const columns = new Set(pointsOf(image, passes).map(({ x }) => x));
  return Math.max(...columns) - Math.min(...columns) + 1;
}

const shows = ([, , , alpha]) => alpha > 0;
const isNotWhite = ([red, green, , alpha]) => alpha > 0 && Math.min(red, green) < 250;

describe('a free-standing logo under round corners', () => {
  for (const [target, name, corner, options] of [
    ['web', 'web/apple-touch-icon.png', 0.225],
    ['ios', 'ios/AppIcon.appiconset/icon-60x60@3x.png', 0.225],
    ['ios', 'ios/AppIcon.appiconset/icon-1024x1024-dark.png', 0.225, { art: { 'ios-dark': WINDOW } }],
    ['android', 'android/play-store-512.png', 0.3],
  ]) {
    it(`is whole, and not much smaller than that takes: ${name}`, () => {
      const { png, warnings } = build(WINDOW, { for: [target], ...options });
      const image = png(name);
      const pastStraight = (at) => Math.max(0, Math.abs((at + 0.5) / image.width - 0.5) - 0.5 + corner);
      const cut = pointsOf(image, isNotWhite).filter(
        ({ x, y }) => Math.hypot(pastStraight(x), pastStraight(y)) > corner,
      );
      expect(cut.length).to.equal(0);
      expect(widthOf(image, isNotWhite) / image.width).to.be.within(0.75, 0.92);
      expect(warnings).to.deep.equal([]);
    });
  }

  it('keeps its size in other files, with a margin that is set, and where it has room', () => {
    const touchOf = (source, margin) =>
      build(source, { for: ['web'], margin }).png('web/apple-touch-icon.png');
    expect(widthOf(build(WINDOW, { for: ['web'] }).png('web/icon-192.png'), shows)).to.equal(192);
    expect(widthOf(touchOf(WINDOW, { web: 0 }), isNotWhite)).to.equal(180);
    expect(widthOf(touchOf(svgOf(LOGO)), isNotWhite)).to.equal(72);
  });
});

describe('trim', () => {
  const finished = () =>
    encode(decode(svgOf(SHADOW + PLATE, 'viewBox="0 0 100 100" width="500" height="500"'))[0], 'png');

  for (const [kind, make] of Object.entries({
    PNG: finished,
    SVG: () => svgOf(SHADOW + PLATE),
    'tinted SVG': () => svgOf(`<g fill="#358">${SHADOW}</g>${PLATE}`),
  })) {
    it(`takes the margin and the shadow from a ${kind}, for the targets that are named`, () => {
      const { bytes, png, warnings } = build(make(), { for: ['windows', 'tray'], trim: ['windows'] });
      const icon = decode(bytes('icon.ico')).at(-1);
      for (const [x, y] of [
        [1, 128],
        [254, 128],
        [128, 1],
        [128, 254],
      ])
        expect(pixelAt(icon, x, y)).to.deep.equal(BLUE);
      // The shadow was darkest under the lower corners.
      expect(pixelAt(icon, 13, 243)[3]).to.equal(0);
      expect(widthOf(png('tray/icon-32.png'), ([, , , alpha]) => alpha > 128)).to.equal(26);
      expect(warnings).to.have.length(1).and.property(0).includes('--trim tray');
    });
  }

  it('keeps an SVG with no shadow as one, and gives no copy of one that it has to draw', () => {
    const options = { for: ['linux'], sizes: [16], trim: ['linux'] };
    const { bytes, png, warnings } = build(svgOf('<path d="M25 0h25v25H25z" fill="red"/>'), options);
    expectPixels(png('hicolor/16x16/apps/icon.png'), solid(16, RED));
    expectPixels(decode(bytes('hicolor/scalable/apps/icon.svg'))[0], solid(256, RED));
    expect(warnings).to.deep.equal([]);
    expect(build(svgOf(SHADOW + PLATE), options).files).to.have.length(1);
  });

  it('keeps parts that can be seen through, art with no margin, and art that is clear', () => {
    const glass = [0, 0, 0, 100];
    const art = (x) => (x < 8 ? glass : RED);
    const padded = picture(32, 32, (x, y) => (x >= 8 && x < 24 && y < 16 ? art(x - 8) : CLEAR));
    const iconOf = (image) =>
      decode(
        build(encode(image, 'png'), { for: ['windows'], sizes: [16], trim: ['windows'] }).bytes('icon.ico'),
      )[0];
    for (const source of [padded, picture(16, 16, art)]) expectPixels(iconOf(source), picture(16, 16, art));
    expectPixels(iconOf(solid(16, CLEAR)), solid(16, CLEAR));
  });

  it('is suggested only for a plate whose margin is its own, and needs its target', () => {
    const warningsOf = (source, options) => build(source, { for: ['windows'], ...options }).warnings;
    expect(warningsOf(svgOf(PLATE)).join()).to.match(/only 8[01] % .* --trim windows$/);
    // As in Finder's icon, the detail runs to the plate's edge. A small disc is told in spite of its shadow.
    const halved = `${PLATE}<path d="M45 10h10v80H45z" fill="white"/>`;
    const disc = `${SHADOW.replace('18', '40')}${PLATE.replace('18', '40')}`;
    for (const body of [halved, disc]) expect(warningsOf(svgOf(body)).join()).to.match(/only (79|8[01]) %/);
    for (const options of [{ trim: ['windows'] }, { plate: ['windows'] }, { margin: { windows: 64 } }])
      expect(warningsOf(svgOf(PLATE), options)).to.deep.equal([]);
    expect([svgOf(LOGO), WINDOW].flatMap((source) => warningsOf(source))).to.deep.equal([]);
    expect(warningsOf(encode(solid(16, RED), 'png'), { sizes: [16], limits: { maxSide: 16 } })).to.deep.equal(
      [],
    );
    expectThrows(() => warningsOf(WINDOW, { trim: ['tray'] }), 'INVALID_ARGUMENT', 'target tray');
    const cwd = scratchFolder();
    scratchFile('a.svg', svgOf(PLATE), cwd);
    expect(cli('build a.svg --out o --for windows,tray --trim windows,tray'.split(' '), { cwd })).to.include({
      status: 0,
      stderr: '',
    });
  });
});

describe('an Icon Composer document', () => {
  const documentOf = (source, options) => {
    const built = build(source, { for: ['icon-composer'], name: 'App', ...options });
    const json = JSON.parse(built.bytes('App.icon/icon.json'));
    const layers = json.groups
      .flatMap((group) => group.layers)
      .map((layer) => built.png(`App.icon/Assets/${layer['image-name']}`));
    return { ...built, json, layers };
  };
  const onGradient = (kind, attributes, middle = '') =>
    svgOf(
      `<${kind}Gradient id="a" ${attributes}><stop stop-color="#00f"/>${middle}<stop offset="1" stop-color="#0f0"/></${kind}Gradient><rect width="100" height="100" fill="url(#a)"/>${LOGO}`,
    );
  const cornerAndMiddle = (layer) => [pixelAt(layer, 200, 200), pixelAt(layer, 512, 512)];

  it("has the art's colour as its fill, and the logo as its layer", () => {
    const { json, layers } = documentOf(svgOf(PLATE));
    expect(json).to.have.keys('fill', 'groups', 'supported-platforms');
    expect(json.fill).to.deep.equal({ solid: 'srgb:0.00000,0.00000,1.00000,1.00000' });
    expect(layers.map(cornerAndMiddle)).to.deep.equal([[CLEAR, RED]]);
    expect(widthOf(layers[0], shows)).to.be.closeTo(512, 8);
  });

  it('has a plain gradient as its fill, in any direction', () => {
    for (const [x, y] of [
      [0, 1],
      [1, 0],
      [1, 1],
    ]) {
      const { json, layers } = documentOf(onGradient('linear', `x2="${x}" y2="${y}"`));
      const { start, stop } = json.fill.orientation;
      const [from, to] = json.fill['linear-gradient'].map((colour) => colour.slice(5).split(',').map(Number));
      expect([from[2], to[1]].every((value) => value > 0.9)).to.equal(true);
      expect(stop.x - start.x).to.be.closeTo(x, 0.1);
      expect(stop.y - start.y).to.be.closeTo(y, 0.1);
      expect(layers.map(cornerAndMiddle)).to.deep.equal([[CLEAR, RED]]);
    }
  });

  it('has any other background as a layer behind the logo', () => {
    const { layers } = documentOf(onGradient('linear', '', '<stop offset=".5" stop-color="#fff"/>'));
    expect(layers.map((layer) => pointsOf(layer, shows).length === 1024 ** 2)).to.deep.equal([false, true]);
  });

  it('takes a background, and art for its layers', () => {
    expect(documentOf(WINDOW, { background: 'lime' }).json.fill.solid).to.equal(
      'srgb:0.00000,1.00000,0.00000,1.00000',
    );
    const art = {
      foreground: svgOf(LOGO.replace('red', 'lime')),
      background: svgOf('<path d="M0 0h100v100H0z"/>'),
    };
    const { json, layers } = documentOf(WINDOW, { art });
    expect(json.fill.solid).to.equal('srgb:0.00000,0.00000,0.00000,1.00000');
    expect(layers.map(cornerAndMiddle)).to.deep.equal([[CLEAR, GREEN]]);
  });

  it('is no source, and the error says what to do', () => {
    const folder = join(documentOf(WINDOW).out, 'App.icon');
    expectThrows(() => build(folder), 'NOT_A_FILE', 'Export a PNG');
    expect(cli(['build', `${folder}/`, '--out', scratchFolder()]).stderr).to.include('Export a PNG');
  });
});

describe("the linux set's SVG", () => {
  const copyOf = (source) =>
    build(source, { for: ['linux'], sizes: [16] }).bytes('hicolor/scalable/apps/icon.svg');

  it('is a square of at most 4096 px, with the art in its middle and nothing that lay outside', () => {
    const bar = '<rect width="200" height="100" fill="red"/>';
    for (const [source, top] of [
      [svgOf(bar, 'viewBox="0 0 200 100"'), CLEAR],
      [svgOf(bar, 'width="200" height="100"'), CLEAR],
      [svgOf('<rect y="-90" width="200" height="300" fill="red"/>', 'viewBox="0 0 200 100"'), CLEAR],
      [svgOf(bar, 'viewBox="0 0 100 100" width="5000" height="5000"'), RED],
      [svgOf(bar, 'viewBox="0 0 99.7 100"'), RED],
    ]) {
      const [copy] = decode(copyOf(source));
      expect([copy.width, copy.height, pixelAt(copy, 512, 250), pixelAt(copy, 512, 262)]).to.deep.equal([
        1024,
        1024,
        top,
        RED,
      ]);
    }
    expect(copyOf(WINDOW).equals(WINDOW)).to.equal(true);
  });

  it('has no size in its style, which librsvg would take before its attributes', () => {
    const root = 'viewBox="0 0 100 100" style="width:200px;stroke-width:2;height: 100px"';
    const copy = copyOf(svgOf(LOGO, root)).toString();
    expect(copy).to.include('width="1024" height="1024"').and.include('style="stroke-width:2;"');
  });

  it('has its root early enough for gdk-pixbuf to know it, and keeps its comments', () => {
    const [head, licence] = ['<?xml version="1.0"?>\n', `<!-- ${'Licence. '.repeat(40)} -->`];
    expect(copyOf(Buffer.from(`${head}${licence}\n${WINDOW}`)).toString()).to.equal(head + WINDOW + licence);
  });
});

describe('an icon of one colour', () => {
  const face = (body, eyes) =>
    `<path d="M0 0l25 25h50l25-25v100H0z" fill="${body}"/><path d="M12.5 50h25v25h-25zM62.5 50h25v25h-25z" fill="${eyes}"/>`;
  const eyeAndNose = (image, y) =>
    [0.25, 0.5].map((x) => pixelAt(image, Math.floor(x * image.width), Math.floor(y * image.height)));

  it('keeps light marks on a dark body, and dark ones on a light body', () => {
    for (const colours of [
      ['navy', 'white'],
      ['gold', '#222'],
    ]) {
      const { png, warnings } = build(svgOf(face(...colours)), { for: ['tray', 'android'] });
      for (const name of ['tray/iconTemplate.png', 'tray/iconTemplate@2x.png'])
        expect(eyeAndNose(png(name), 0.62)).to.deep.equal([CLEAR, BLACK]);
      expect(eyeAndNose(png('android/res/drawable-xhdpi/ic_stat_icon.png'), 0.62).map(shows)).to.deep.equal([
        false,
        true,
      ]);
      expect(warnings).to.deep.equal([]);
    }
  });

  it('keeps the marks of a logo on a plate, and those that share a colour with its edge', () => {
    const plated = svgOf(
      `<rect width="100" height="100" fill="#c00"/><g transform="translate(25 25) scale(.5)">${face('white', 'navy')}</g>`,
    );
    const status = build(plated, { for: ['android'] }).png('android/res/drawable-xhdpi/ic_stat_icon.png');
    expect(eyeAndNose(status, 0.62)).to.deep.equal([CLEAR, WHITE]);
    const framed = svgOf(
      `<rect width="100" height="100" fill="white"/><g transform="translate(0 12.5)">${face('navy', 'white').replace('25 25h50l25-25', '100 0')}</g>`,
    );
    expect(eyeAndNose(build(framed, { for: ['tray'] }).png('tray/iconTemplate@2x.png'), 0.75)).to.deep.equal([
      CLEAR,
      BLACK,
    ]);
  });

  it('keeps light lines that run into a light border, and a light part that stands beside the body', () => {
    const templateOf = (body) => build(svgOf(body), { for: ['tray'] }).png('tray/iconTemplate@2x.png');
    const sticker = templateOf(
      '<path d="M2 2l23 23h50l23-23v96H2zM48.4 25v73M2 45h96M2 80h96" fill="navy" stroke="white" stroke-width="4" stroke-linejoin="round"/>',
    );
    expect([8, 15, 24].map((x) => pixelAt(sticker, x, 20))).to.deep.equal([BLACK, CLEAR, BLACK]);
    const cornered = templateOf(`${face('navy', 'none')}<path d="M75 60h25v40H75z" fill="gold"/>`);
    expect(pixelAt(cornered, 28, 26)).to.deep.equal(BLACK);
  });

  it('is not cut by a gradient', () => {
    const glow =
      '<radialGradient id="a"><stop stop-color="#fff"/><stop offset="1" stop-color="#008"/></radialGradient>';
    const template = build(svgOf(glow + face('url(#a)', 'none')), { for: ['tray'] }).png(
      'tray/iconTemplate@2x.png',
    );
    expect(pixelAt(template, 16, 16)).to.deep.equal(BLACK);
  });
});
