import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect } from 'chai';
import { encode } from 'iconport/codecs';
import { Cursor, Icon, IconBundle, setIconCache } from 'iconport/generic';
import { hasUnixDesktop } from '../../lib/src/host/platform.js';
import { expectIconError, expectThrows } from '../support/errors.js';
import { ROOT, scratchFile, scratchFolder } from '../support/files.js';
import { BLUE, RED, expectPixels, solid } from '../support/pictures.js';
import { runScript, withEnvironment } from '../support/process.js';
import { useTheme } from '../support/theme.js';

const svgOf = (body) => `<svg xmlns="http://www.w3.org/2000/svg" width="16" height="16">${body}</svg>`;
const filled = (fill) => svgOf(`<rect width="16" height="16" fill="${fill}"/>`);
const DISC = svgOf('<circle cx="8" cy="8" r="6" fill="currentColor"/>');
const draw = (svg, options) => Icon.fromBuffer(Buffer.from(svg), options).toImage();
const embedding = (bytes) =>
  svgOf(
    `<image width="16" height="16" href="data:image/png;base64,${Buffer.from(bytes).toString('base64')}"/>`,
  );
const HAS_MODES = process.platform !== 'win32';

describe('the cache of drawn SVGs', function () {
  this.timeout(60_000);
  const theme = useTheme({ 'any/disc.svg': DISC });
  let folder;
  const entries = () =>
    fs.existsSync(folder) ? fs.readdirSync(folder).map((name) => join(folder, name)) : [];
  const bytesOnDisk = () => entries().reduce((sum, file) => sum + fs.statSync(file).size, 0);
  beforeEach(() => setIconCache((folder = join(scratchFolder(), 'made', 'cache'))));
  afterEach(() => setIconCache(null));

  it('serves every way of loading in a later process, with the same pixels and no renderer', () => {
    const source = `
      import { createHash } from 'node:crypto';
      import { readFileSync } from 'node:fs';
      import { createRequire } from 'node:module';
      import { Cursor, Icon, IconBundle, setIconCache } from 'iconport/generic';
      setIconCache(process.env.FOLDER || null);
      let workers = 0;
      process.on('worker', () => workers++);
      const file = ${JSON.stringify(scratchFile('disc.svg', DISC))};
      const icons = [
        Icon.fromFile(file),
        await Icon.load(file, { size: 48, colour: 'red' }),
        IconBundle.fromFile(file).getIconForScale(20),
        (await IconBundle.promises.fromFile(file)).getIconForScale(256),
        Cursor.fromFile(file, { size: 20 }),
        Icon.fromTheme('disc', { theme: '${theme}', size: 22 }),
        await Icon.promises.fromTheme('disc', { theme: '${theme}', size: 30 }),
      ];
      const digests = icons.map((icon) => createHash('sha1').update(icon.toBuffer()).digest('hex'));
      const packages = Object.keys(createRequire(process.cwd() + '/').cache).filter((name) => /takumi|saxes/.test(name));
      const hasLibrsvg = ${hasUnixDesktop() && fs.existsSync('/proc/self/maps')} && readFileSync('/proc/self/maps', 'utf8').includes('librsvg-2');
      console.log(JSON.stringify({ digests, isRendering: packages.length + workers > 0 || hasLibrsvg }));`;
    const run = (FOLDER) => {
      const { stdout, stderr } = runScript(source, { env: { FOLDER } });
      expect(stderr).to.equal('');
      return JSON.parse(stdout);
    };
    const plain = run('');
    expect([plain.isRendering, entries()]).to.deep.equal([true, []]);
    expect(run(folder)).to.deep.equal(plain);
    expect(run(folder)).to.deep.equal({ ...plain, isRendering: false });
  });

  it('tells apart content, size, shape, colour and symbolic names', () => {
    const file = scratchFile('a.svg', filled('#f00'));
    expectPixels(Icon.fromFile(file).toImage(), solid(16, RED));
    const { mtime } = fs.statSync(file);
    fs.writeFileSync(file, filled('#00f'));
    fs.utimesSync(file, mtime, mtime);
    expectPixels(Icon.fromFile(file).toImage(), solid(16, BLUE));

    const files = ['b.svg', 'b-symbolic.svg'].map((name) =>
      scratchFile(name, DISC.replace('currentColor', 'teal')),
    );
    const all = () =>
      [...files, scratchFile('c.svg', DISC)].flatMap((each) =>
        [undefined, 9, { width: 9, height: 12 }, { width: 12, height: 9 }].flatMap((size) =>
          [undefined, 'black', 'red'].map((colour) => Icon.fromFile(each, { size, colour }).toImage()),
        ),
      );
    const [drawn, again] = [all(), all()];
    setIconCache(null);
    expect([drawn, again]).to.deep.equal([all(), drawn]);
  });

  if (hasUnixDesktop())
    it('keeps the pictures of the two renderers apart', () => {
      const load = (ICONPORT_SYSTEM_SVG) =>
        withEnvironment({ ICONPORT_SYSTEM_SVG }, () => Icon.fromTheme('disc', { theme, size: 21 }).toImage());
      const cached = ['1', '0', '1', '0'].map(load);
      setIconCache(null);
      expect(cached).to.deep.equal(['1', '0', '1', '0'].map(load));
    });

  it('leaves out an SVG with text, however that is hidden', () => {
    const text = svgOf('<text y="12">a</text>');
    for (const svg of [
      text,
      gzipSync(text),
      Buffer.from(`\ufeff${text}`, 'utf16le'),
      embedding(text),
      `<!DOCTYPE svg [<!ENTITY t "text">]>${svgOf('<s:text xmlns:s="http://www.w3.org/2000/svg">&t;</s:text>')}`,
    ])
      draw(svg);
    expect(entries()).to.deep.equal([]);
    draw(embedding(encode(solid(2, RED), 'png')));
    expect(entries()).to.have.lengthOf(1);
  });

  it('draws a damaged, cut, swapped or foreign entry again, and mends it', async () => {
    draw(filled('blue'));
    const other = fs.readFileSync(entries()[0]);
    fs.rmSync(folder, { recursive: true });
    draw(filled('red'));
    const [file] = entries();
    const sound = fs.readFileSync(file);
    const flipped = (at) => sound.map((byte, index) => (index === at ? byte ^ 1 : byte));
    const damages = [0, 1027, 1040, sound.length - 1].map(flipped);
    for (const bad of [...damages, sound.subarray(0, 500), sound.subarray(4), '', other, 'other text']) {
      for (const from of [Icon, Icon.promises]) {
        fs.writeFileSync(file, bad);
        expectPixels((await from.fromBuffer(Buffer.from(filled('red')))).toImage(), solid(16, RED));
        expect(fs.readFileSync(file).equals(sound)).to.equal(true);
      }
    }
    fs.rmSync(file);
    fs.mkdirSync(file);
    expectPixels(draw(filled('red')), solid(16, RED));
  });

  it("is no error where the folder can't be made or the disk is full", async () => {
    setIconCache(join(scratchFile('plain', 'a file'), 'cache'));
    expectPixels(draw(filled('red')), solid(16, RED));
    expectPixels((await Icon.promises.fromBuffer(Buffer.from(filled('red')))).toImage(), solid(16, RED));

    setIconCache(folder);
    fs.mkdirSync(folder, { recursive: true });
    const { writeFileSync } = fs;
    fs.writeFileSync = (file, bytes, options) => {
      writeFileSync(file, bytes.subarray(0, 9), options);
      throw Object.assign(new Error('full'), { code: 'ENOSPC' });
    };
    try {
      expectPixels(draw(filled('red')), solid(16, RED));
    } finally {
      fs.writeFileSync = writeFileSync;
    }
    expect(entries()).to.deep.equal([]);
  });

  it('holds a hit to the limits, for the pictures within an SVG too', async () => {
    const file = scratchFile('a.svg', embedding(encode(solid(64, RED), 'png')));
    for (const from of [Icon, IconBundle, Cursor]) from.fromFile(file);
    for (const limits of [{ maxSide: 8 }, { maxSide: 32 }, { maxPixels: 1000 }, { maxFileBytes: 20 }]) {
      for (const from of [Icon, IconBundle, Cursor])
        expectThrows(() => from.fromFile(file, { limits }), 'LIMIT_EXCEEDED');
      expectIconError(await Icon.load(file, { limits }).catch((error) => error), 'LIMIT_EXCEEDED');
    }
  });

  it('stays within its size, keeps the newest, and removes only its own files', async () => {
    const maxBytes = 100_000;
    setIconCache(folder, { maxBytes });
    const foreign = ['notes.txt', 'a.iconport', `${'0'.repeat(64)}.png`].map((name) =>
      scratchFile(name, 'mine', folder),
    );
    for (const file of foreign) fs.utimesSync(file, 1, 1);
    for (let size = 30; size < 60; size++) {
      const before = entries();
      draw(DISC, { size });
      expect(bytesOnDisk()).to.be.at.most(maxBytes);
      expect(entries().filter((file) => !before.includes(file))).to.have.lengthOf(1);
    }
    await Promise.all(
      Array.from({ length: 60 }, (_, i) =>
        Icon.promises.fromTheme('disc', { theme, size: 20 + i, colour: 'red' }),
      ),
    );
    draw(DISC, { size: 400 });
    expect(bytesOnDisk()).to.be.within(maxBytes / 4, maxBytes);
    expect(entries()).to.include.members(foreign);
  });

  it('is sound after several processes share it, and one is killed', async () => {
    const source = `import { Icon, setIconCache } from 'iconport/generic';
      setIconCache(${JSON.stringify(folder)}, { maxBytes: 200_000 });
      for (let round = 0; round < Number(process.argv[1]); round++) {
        const size = 8 + (round % 60);
        const { data } = Icon.fromBuffer(Buffer.from(${JSON.stringify(filled('red'))}), { size }).toImage();
        if (data.length !== size * size * 4 || data.some((value, at) => value !== [255, 0, 0, 255][at % 4])) process.exit(1);
        if (round === 30) console.log('under way');
      }`;
    const [endless, ...others] = [Infinity, 70, 70].map((rounds) =>
      spawn(process.execPath, ['--input-type=module', '-e', source, String(rounds)], { cwd: ROOT }),
    );
    const exits = [endless, ...others].map((child) => once(child, 'exit'));
    await Promise.race([once(endless.stdout, 'data'), exits[0]]);
    expect(endless.kill('SIGKILL')).to.equal(true);
    expect((await Promise.all(exits)).slice(1).map(([status]) => status)).to.deep.equal([0, 0]);
    for (let size = 8; size < 68; size++) expectPixels(draw(filled('red'), { size }), solid(size, RED));
  });

  if (HAS_MODES)
    it('is private to the user', () => {
      draw(DISC);
      expect([folder, ...entries()].map((name) => fs.statSync(name).mode & 0o777)).to.deep.equal([
        0o700, 0o600,
      ]);
    });

  if (HAS_MODES && process.geteuid() === 0)
    it("trusts no other user's entry in a shared folder", () => {
      draw(DISC);
      const [file] = entries();
      fs.chmodSync(folder, 0o1777);
      fs.chownSync(file, 1, 1);
      setIconCache(folder);
      draw(DISC);
      expect(fs.statSync(file).uid).to.equal(0);
    });

  if (HAS_MODES)
    it('stops writing where new files get another owner', async () => {
      const { geteuid } = process;
      const { writeFileSync } = fs;
      let writes = 0;
      process.geteuid = () => geteuid() + 1;
      fs.writeFileSync = (...args) => (writeFileSync(...args), writes++);
      try {
        for (const size of [20, 21, 22]) draw(DISC, { size });
      } finally {
        Object.assign(process, { geteuid });
        Object.assign(fs, { writeFileSync });
      }
      expect([writes, entries()]).to.deep.equal([1, []]);
    });

  it("picks the user's cache folder for true, and refuses what is no folder", () => {
    const home = scratchFolder();
    const places = { XDG_CACHE_HOME: join(home, 'xdg'), LOCALAPPDATA: join(home, 'local'), HOME: home };
    withEnvironment(places, () => setIconCache(true));
    folder = join(home, { win32: 'local', darwin: 'Library/Caches' }[process.platform] ?? 'xdg', 'iconport');
    draw(DISC);
    expect(entries()).to.have.lengthOf(1);
    for (const wrong of [undefined, 7])
      expect(() => setIconCache(wrong)).to.throw(TypeError, 'a path, true or null');
    expectThrows(() => setIconCache(''), 'INVALID_ARGUMENT');
    expectThrows(() => setIconCache(folder, { maxBytes: 0 }), 'INVALID_ARGUMENT');
  });
});
