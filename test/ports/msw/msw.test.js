import { readFileSync } from 'node:fs';
import { join, toNamespacedPath } from 'node:path';
import { expect } from 'chai';
import { buildIcons } from 'iconport/build';
import { decode, encode } from 'iconport/codecs';
import { Icon, IconLocation, port, setWindowIcon } from 'iconport/msw';
import { expectIconError } from '../../support/errors.js';
import { ROOT, scratchFile, scratchFolder } from '../../support/files.js';
import { bind } from '../../support/native.js';
import {
  BLACK,
  BLUE,
  CLEAR,
  RED,
  WHITE,
  expectPixels,
  gradient,
  mapPixels,
  row,
  solid,
  sprite,
} from '../../support/pictures.js';
import { bitmapsOf, gdi32, makeIcon, probe, user32 } from './probe.js';

const shell32 = bind('shell32.dll', [
  'uint ExtractIconExW(str16, int, _Out_ void **, void *, uint)',
  'int SHGetStockIconInfo(uint, uint, void *)',
  'size_t SHGetFileInfoW(str16, uint, void *, uint, uint)',
]);
const loadImage = (file, side) => user32.LoadImageW(null, file, 1, side, side, 0x10);

function adopted(handle) {
  const icon = new Icon();
  expect(icon.createFromHICON(handle), icon.lastError?.message).to.equal(true);
  return icon;
}

/** Wine's GetGuiResources gives 0, but it finds an object by the bare index of its handle. An icon holds bitmaps. */
function countGdiObjects() {
  const counted = user32.GetGuiResources(-1, 0);
  if (counted > 0) return counted;
  let live = 0;
  for (let index = 1; index <= 0xffff; index++) if (gdi32.GetObjectType(index)) live++;
  return live;
}

describe('the msw port', () => {
  it('takes the route that ICONPORT_MSW names', () => {
    expect(port.route.name).to.equal(process.env.ICONPORT_MSW);
  });

  it('sets the mask where alpha is under 128, and keeps colour off a transparent icon', () => {
    const { mask } = bitmapsOf(Icon.fromImage(gradient()).getHICON());
    expectPixels(
      mapPixels(mask, ([r]) => [r, r, r, 255]),
      mapPixels(gradient(), ([, , , alpha]) => (alpha < 128 ? WHITE : BLACK)),
    );
    expect(bitmapsOf(Icon.fromImage(solid(3, [9, 9, 9, 0])).getHICON()).colour.data).to.deep.equal(
      new Uint8Array(36),
    );
  });

  it('makes and adopts a monochrome handle', () => {
    const icon = adopted(
      makeIcon(null, [
        [0, 0, 1],
        [0, 1, 0],
      ]),
    );
    expect(icon.getDepth()).to.equal(1);
    expectPixels(icon.toImage(), row(BLACK, WHITE, CLEAR));
    expect(bitmapsOf(Icon.fromImage({ ...icon.toImage(), depth: 1 }).getHICON()).colour).to.equal(null);
  });

  it("shows a cursor's inverting pixels as opaque black, as its file does", () => {
    const beam = [
      [1, 1, 0],
      [1, 0, 1],
    ];
    for (const isIcon of [0, 1])
      expectPixels(adopted(makeIcon(null, beam, isIcon)).toImage(), row(BLACK, CLEAR, WHITE));
    const colours = row([255, 255, 255, 0], CLEAR, [255, 0, 0, 0]);
    expectPixels(adopted(makeIcon(colours, [[1, 1, 0]], 0)).toImage(), row(BLACK, CLEAR, RED));
    expectPixels(adopted(makeIcon(colours, [[1, 1, 0]])).toImage(), row(CLEAR, CLEAR, RED));
  });

  it('adopts a masked handle without alpha', () => {
    expectPixels(adopted(makeIcon(row([255, 0, 0, 0], CLEAR), [[0, 1]])).toImage(), row(RED, CLEAR));
  });

  it('adopts what LoadImageW made, at each depth', () => {
    for (const image of [
      gradient(32, 32),
      sprite(32, 32, [BLACK, WHITE], 1),
      ...[4, 8, 24].map((depth) => sprite(32, 32, [RED, BLUE], depth)),
    ]) {
      expectPixels(
        adopted(loadImage(scratchFile('папка 图/a b.ico', encode(image, 'ico')), 32)).toImage(),
        image,
      );
    }
  });

  it('adopts what ExtractIconExW made, which is the icon that the same index names here', () => {
    for (const [file, index] of [
      [process.execPath, 0],
      ['shell32.dll', 3],
      ['shell32.dll', 20],
      ['%SystemRoot%\\system32\\shell32.dll', -16],
    ]) {
      const large = [null];
      expect(shell32.ExtractIconExW(file.replace(/.*%.*\\/, ''), index, large, null, 1)).to.equal(1);
      expectPixels(
        adopted(large[0]).toImage(),
        Icon.fromFile(new IconLocation(file, index), { size: 32 }).toImage(),
      );
    }
  });

  // Wine never destroys a shared icon, so only real Windows can show that we don't try to.
  it("adopts the system's shared icon, which is still there after dispose", () => {
    const shared = user32.LoadIconW(null, 32514);
    const icon = adopted(shared);
    const image = icon.toImage();
    icon.dispose();
    expectPixels(probe.read(shared), image);
  });

  it("gives the shell's stock icons, or user32's where the shell has none", () => {
    for (const [name, shellId, olderId] of [
      ['application', 2, 32512],
      ['error', 80, 32513],
      ['question', 23, 32514],
      ['warning', 78, 32515],
      ['information', 79, 32516],
    ]) {
      const info = new BigUint64Array(68).fill(544n, 0, 1);
      expect(shell32.SHGetStockIconInfo(shellId, 0x100, info)).to.equal(0);
      expectPixels(Icon.stock(name).toImage(), probe.read(info[1] || user32.LoadIconW(null, olderId)));
    }
  });

  it('names the call and GetLastError for a dead handle', () => {
    const icon = new Icon();
    icon.createFromHICON(probe.badHandles()[3]);
    expectIconError(icon.lastError, 'BAD_HANDLE', /GetIconInfo failed with error \d+/);
  });

  it('gives a window its small and big size from one icon', () => {
    const window = probe.openWindow();
    setWindowIcon(window, Icon.fromImage(solid(100, RED)));
    const scale = user32.GetDpiForWindow(window) / 96;
    expect(probe.windowIcons(window).map(({ width }) => width)).to.deep.equal([16 * scale, 32 * scale]);
    probe.closeWindow(window);
  });

  it('gives the icon of a file that SHGetFileInfoW does', () => {
    for (const file of [process.execPath, scratchFolder(), scratchFile('заметки.txt', 'text'), 'C:\\']) {
      const info = new BigUint64Array(87);
      shell32.SHGetFileInfoW(file, 0, info, info.byteLength, 0x100);
      expectPixels(Icon.forFile(file).toImage(), probe.read(info[0]));
    }
  });

  it('shares no picture between two paths with one extension that the shell tells apart', async () => {
    const files = [scratchFile('a.txt', 'text'), join(scratchFile('a.txt/inner', ''), '..')];
    for (const file of [...files, ...files]) {
      const info = new BigUint64Array(87);
      shell32.SHGetFileInfoW(file, 0, info, info.byteLength, 0x100);
      for (const icon of [await Icon.promises.forFile(file), Icon.forFile(file)])
        expectPixels(icon.toImage(), probe.read(info[0]));
    }
    expect(Icon.forFile(files[0]).toDataURL()).to.not.equal(Icon.forFile(files[1]).toDataURL());
  });

  it('gives the same icon by a namespaced path', () => {
    const far = scratchFile(`${'folder/'.repeat(40)}notes.txt`, 'text');
    for (const file of [process.execPath, scratchFolder(), scratchFile('a.txt', ''), far, 'C:\\windows']) {
      expect(toNamespacedPath(file)).to.match(/^\\\\\?\\/);
      expectPixels(Icon.forFile(toNamespacedPath(file)).toImage(), Icon.forFile(file).toImage());
    }
  });

  it('gives the icon of its type to a file whose path is too long for the shell', () => {
    const far = scratchFile(`${'folder/'.repeat(40)}notes.txt`, 'text');
    expectPixels(Icon.forFile(far).toImage(), Icon.forFile(scratchFile('notes.txt', 'text')).toImage());
  });

  it('has LoadImageW read every entry that buildIcons writes', () => {
    // Among other entries, Wine 8 never picks a bitmap of 256 px, so that one goes in a file of its own.
    const variants = [{}, { entryFormat: 'png' }, { entryFormat: 'bitmap', sizes: [256] }];
    for (const options of variants) {
      const [file] = buildIcons(join(ROOT, 'examples/icons/app.svg'), {
        out: scratchFolder(),
        for: ['windows'],
        ...options,
      }).files;
      const frames = decode(readFileSync(file));
      expect(frames).to.have.length(options.sizes ? 1 : 8);
      for (const frame of frames) expectPixels(probe.read(loadImage(file, frame.width)), frame);
    }
  });

  it('leaves no icon, bitmap or device context behind in 50,000 cycles', () => {
    const images = [gradient(16, 16), sprite(16, 16, [BLACK, WHITE], 1)];
    const cycle = (index) => {
      const icon = Icon.fromImage(images[index % 2]);
      const handle = icon.getHICON();
      if (index % 25 === 0) new Icon().createFromHICON(handle, { copy: true });
      icon.dispose();
      expect(user32.GetIconInfo(handle, {})).to.equal(0);
    };
    cycle(0);
    const before = countGdiObjects();
    const leaked = [probe.make(images[0])];
    expect(countGdiObjects(), 'the count sees a leak').to.be.above(before);
    leaked.forEach(probe.free);
    for (let index = 0; index < 50_000; index++) cycle(index);
    expect(countGdiObjects()).to.equal(before);
  });
});
