import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import { expect } from 'chai';
import { encode } from 'iconport/codecs';
import { Icon, IconBundle } from 'iconport/generic';
import { appImageStart, findAppImageIcon } from '../../lib/src/apps/appimage/index.js';
import { Squashfs } from '../../lib/src/apps/appimage/squashfs.js';
import { resolveLimits } from '../../lib/src/image/limits.js';
import { useSandbox } from '../desktop/sandbox.js';
import { expectThrows } from '../support/errors.js';
import { BLUE, GREEN, RED, expectPixels, picture, seededRandom } from '../support/pictures.js';
import { requireTool, runs } from '../support/tools.js';
import { appImageOf, colourOf, elf, png, smallAppImage } from './samples.js';

describe('an AppImage', () => {
  const box = useSandbox();
  const iconOf = (bytes, options) => Icon.forApp(box.write('app', bytes), options);
  const archive = () => smallAppImage(png(RED)).subarray(elf().length);

  it('is known by its content, of 32 or 64 bits, with or without its mark', () => {
    for (const options of [{}, { bits: 32 }, { mark: '' }])
      expect(colourOf(iconOf(Buffer.concat([elf(options), archive()])))).to.deep.equal(RED);
  });

  it("says what it can't read", () => {
    expectThrows(() => iconOf(elf({ mark: 'AI\x01' })), 'UNSUPPORTED_FORMAT', 'type 1');
    expectThrows(() => iconOf(Buffer.concat([elf(), Buffer.from('DWARFS')])), 'UNSUPPORTED_FORMAT', 'DwarFS');
    expectThrows(
      () => iconOf(Buffer.concat([elf(), archive().fill(3, 20, 21)])),
      'UNSUPPORTED_FORMAT',
      'LZO',
    );
    expectThrows(() => iconOf(smallAppImage(png(RED)).subarray(0, 300)), 'TRUNCATED');
    expectThrows(() => iconOf(smallAppImage(png(RED)), { limits: { maxFileBytes: 20 } }), 'LIMIT_EXCEEDED');
    expectThrows(() => iconOf(smallAppImage(Buffer.alloc(4097))), 'CORRUPT', "can't be unpacked");
  });

  if (process.platform !== 'linux') return;

  describe('that mksquashfs packed', () => {
    before(function () {
      requireTool(this, runs('mksquashfs', '-version'), 'squashfs-tools is not installed');
    });
    const link = (name, target) => fs.symlinkSync(target, `${box.folder('dir')}/${name}`);
    const packed = (...flags) => box.write('A.AppImage', appImageOf(box.path('dir'), ...flags));
    const random = seededRandom(1);
    // Noise, zeros and a pattern, so that blocks are plain, sparse and packed, and a tail is left.
    const large = picture(250, 250, (x, y) =>
      y < 80 ? [random(256), random(256), x, 255] : y < 170 ? [0, 0, 0, 0] : [x, y, 0, 255],
    );

    for (const flags of [
      '-comp gzip',
      '-comp zstd -b 1M',
      '-comp zstd -b 4K -always-use-fragments',
      '-comp xz -Xdict-size 100% -b 16K',
      '-comp xz -b 1M',
      '-no-fragments -noI -noD -b 4K',
    ]) {
      it(`is read with ${flags}`, async () => {
        box.write('dir/usr/share/icon.bmp', encode(large, 'bmp'));
        for (let i = 0; i < 600; i++) box.write(`dir/usr/share/a-file-with-a-long-name-${i}`, String(i));
        fs.linkSync(box.path('dir/usr/share/icon.bmp'), box.path('dir/hard'));
        link('share', 'usr/./share');
        link('.DirIcon', 'share/../share/icon.bmp');
        const bundle = await IconBundle.promises.forApp(packed(...flags.split(' ')));
        expectPixels(bundle.getIcon().toImage(), large);
      });
    }

    it("says that it can't undo xz's filter for machine code", () => {
      // Calls to one address, which the filter makes alike.
      const code = Buffer.alloc(20_000, 0xe8);
      for (let at = 0; at < code.length; at += 5) code.writeInt32LE(-at, at + 1);
      box.write('dir/.DirIcon', code);
      expectThrows(
        () => Icon.forApp(packed('-comp', 'xz', '-Xbcj', 'x86')),
        'UNSUPPORTED_FORMAT',
        "xz's filters",
      );
    });

    it('is read only where its icon is', () => {
      box.write('dir/.DirIcon', png(GREEN));
      box.write('dir/AppRun', randomBytes(4 * 2 ** 20));
      const bytes = fs.readFileSync(packed('-comp', 'zstd', '-Xcompression-level', '1'));
      let total = 0;
      const source = {
        size: bytes.length,
        read: (at, length) => ((total += length), bytes.subarray(at, at + length)),
      };
      const { pictures } = findAppImageIcon(
        'a',
        new Squashfs(source, appImageStart(source), resolveLimits()),
      );
      expect(png(GREEN).equals(pictures[0].bytes)).to.equal(true);
      expect(total).to.be.below(2048);
    });

    it("gives its desktop entry's icon, where .DirIcon leads out or is missing", () => {
      box.write('dir/a.desktop', '[Desktop Entry]\nIcon=org.example.App\n');
      expectThrows(() => Icon.forApp(packed()), 'ICON_NOT_FOUND', 'org.example.App.png', '.DirIcon');
      box.write(
        'dir/org.example.App.svg',
        '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 1 1"><path d="M0 0h1v1H0" fill="blue"/></svg>',
      );
      link('.DirIcon', box.write('outside.png', png(RED)));
      expect(colourOf(Icon.forApp(packed()))).to.deep.equal(BLUE);
      for (const side of [16, 48])
        box.write(`dir/usr/share/icons/hicolor/${side}x${side}/apps/org.example.App.png`, png(GREEN, side));
      expect(
        IconBundle.forApp(packed())
          .getSizes()
          .map(({ width }) => width),
      ).to.deep.equal([16, 48]);
    });

    it("prefers its theme's sizes, and adds the icon at its top only if that is the largest", () => {
      const widths = () =>
        IconBundle.forApp(packed())
          .getSizes()
          .map(({ width }) => width);
      box.write('dir/a.desktop', '[Desktop Entry]\nIcon=a\n');
      box.write('dir/.DirIcon', png(RED, 64));
      box.write('dir/usr/share/icons/hicolor/16x16/apps/a.png', png(GREEN, 16));
      expect(widths()).to.deep.equal([16, 64]);
      box.write('dir/usr/share/icons/hicolor/512x512/apps/a.png', png(GREEN, 512));
      expect(widths()).to.deep.equal([16, 512]);
      expect(colourOf(Icon.forApp(packed(), { size: 64 }))).to.deep.equal(GREEN);
      box.write('dir/a.png', png(BLUE, 1024));
      expect(widths()).to.deep.equal([16, 512, 1024]);
    });

    it("draws its theme's SVG, and has its .DirIcon for when that fails", () => {
      const putSvg = (body) =>
        box.write(
          'dir/usr/share/icons/hicolor/scalable/apps/a.svg',
          `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 1 1">${body}`,
        );
      box.write('dir/a.desktop', '[Desktop Entry]\nIcon=a\n');
      box.write('dir/.DirIcon', png(RED, 64));
      putSvg('<rect width="1" height="1" fill="blue"/></svg>');
      expect(colourOf(Icon.forApp(packed(), { size: 128 }))).to.deep.equal(BLUE);
      putSvg('<rect width="1');
      expect(colourOf(Icon.forApp(packed(), { size: 128 }))).to.deep.equal(RED);
    });

    it('draws the SVG at its top, and enlarges no PNG there, where it has no theme', () => {
      box.write('dir/a.desktop', '[Desktop Entry]\nIcon=a\n');
      for (const name of ['.DirIcon', 'a.png']) box.write(`dir/${name}`, png(RED, 64));
      box.write(
        'dir/a.svg',
        '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 1 1"><path d="M0 0h1v1H0" fill="blue"/></svg>',
      );
      expect(colourOf(Icon.forApp(packed(), { size: 128 }))).to.deep.equal(BLUE);
    });

    it('takes a link to the folder that it was built in as a link into itself', () => {
      box.write('dir/usr/share/applications/a.desktop', '[Desktop Entry]\nIcon=a\n');
      box.write('dir/usr/share/pixmaps/a.png', png(GREEN));
      link('a.desktop', '/build/usr/A.AppDir/usr/share/applications/a.desktop');
      link('a.png', box.write('outside/a.png', png(RED)));
      expect(colourOf(Icon.forApp(packed()))).to.deep.equal(GREEN);
      box.write('dir/top.png', png(BLUE));
      link('.DirIcon', box.write('outside/top.png', png(RED)));
      expect(colourOf(Icon.forApp(packed()))).to.deep.equal(BLUE);
    });

    for (const [title, make, code, text] of [
      [
        'a link to a file of this machine',
        () => link('.DirIcon', box.path('outside.png')),
        'CORRUPT',
        'leads out',
      ],
      ['a link out', () => link('.DirIcon', '../outside.png'), 'CORRUPT', 'leads out'],
      ['a loop', () => link('.DirIcon', '.DirIcon'), 'CORRUPT', 'loop of links'],
      ['a pipe', () => box.pipe('dir/.DirIcon'), 'ICON_NOT_FOUND', 'no .DirIcon'],
      [
        'a huge icon',
        () => fs.truncateSync(box.write('dir/.DirIcon'), 2 ** 25 + 1),
        'LIMIT_EXCEEDED',
        '32 MiB',
      ],
    ]) {
      it(`refuses ${title}`, () => {
        box.write('outside.png', png(RED));
        make();
        expectThrows(() => Icon.forApp(packed()), code, text, 'A.AppImage');
      });
    }
  });
});
