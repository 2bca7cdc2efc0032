// Each job is first checked to give what its peers give.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import { inflateSync } from 'node:zlib';
import { buildIcons } from 'iconport/build';
import { decode, encode } from 'iconport/codecs';
import { Icon } from 'iconport/generic';
import { PNG } from 'pngjs';
import { Data, NtExecutable, NtExecutableResource, Resource } from 'resedit';
import '../lib/src/renderers/install.js';
import { readChunks } from '../lib/src/codecs/png/chunks.js';
import { gdk, probe } from '../test/ports/gtk/probe.js';
import { NODE_EXE } from '../test/runner/wine.js';
import { scratchFile, scratchFolder } from '../test/support/files.js';
import { expectPixels } from '../test/support/pictures.js';
import { corpusFile, corpusPath, icnsElement, png256Of } from './inputs.js';
import { compare, formatTime, printHead, race, verdict } from './measure.js';
import { decodeIco, icojsDecode, imageQ, pngToIco, sharp, sharpIco } from './peers/index.js';

const notes = [];
const loadPixbuf = (file) => () => gdk.g_object_unref(gdk.gdk_pixbuf_new_from_file(file, null));
const loadIcon = (file, options) => () => Icon.fromFile(file, options).dispose();
const expectAsPixbuf = (file) =>
  expectPixels(Icon.fromFile(file).toImage(), probe.read(gdk.gdk_pixbuf_new_from_file(file, null)));

async function icos() {
  const basic = corpusFile('icojs/basic.ico');
  decodeIco(basic).forEach((theirs, index) => expectPixels(decode(basic)[index], theirs));
  await compare(
    'all entries of basic.ico',
    () => decode(basic),
    { 'decode-ico': () => decodeIco(basic) },
    10,
  );

  for (const name of ['icojs/basic.ico', 'wxwidgets/sample.ico']) {
    const bytes = corpusFile(name);
    const pick = (entries) =>
      entries.filter(({ width, height }) => width === 32 && height === 32).sort((a, b) => b.bpp - a.bpp)[0];
    expectPixels(Icon.fromBuffer(bytes, { size: 32 }).toImage(), pick(decodeIco(bytes)));
    const peers = {
      'decode-ico': () => pick(decodeIco(bytes)),
      icojs: async () => pick(await icojsDecode(bytes)),
    };
    await compare(
      `the 32 px entry of ${name.split('/')[1]}`,
      () => Icon.fromBuffer(bytes, { size: 32 }).dispose(),
      peers,
      10,
    );
  }
}

async function pngs() {
  const inputs = {
    'sample.ico': png256Of('wxwidgets/sample.ico'),
    'pillow.icns': icnsElement('pillow/pillow.icns', 'ic08'),
  };
  for (const [name, bytes] of Object.entries(inputs)) {
    const file = scratchFile('256.png', bytes);
    expectAsPixbuf(file);
    await compare(`the 256 px PNG of ${name} to RGBA`, loadIcon(file), { 'gdk-pixbuf': loadPixbuf(file) }, 1);
    await compare('the same, from memory', () => decode(bytes), { pngjs: () => PNG.sync.read(bytes) }, 2);
  }
  const [frame] = decode(inputs['pillow.icns']);
  await compare('that picture to PNG', () => encode(frame, 'png'), { pngjs: () => PNG.sync.write(frame) });
  notes.push(
    `That PNG takes ${encode(frame, 'png').length} bytes, and pngjs's ${PNG.sync.write(frame).length}.`,
  );
}

async function xpms() {
  for (const name of ['wxwidgets/wxwin32x32.xpm', 'pillow/hopper_rgb.xpm']) {
    const file = corpusPath(name);
    expectAsPixbuf(file);
    await compare(name.split('/')[1], loadIcon(file), { 'gdk-pixbuf': loadPixbuf(file) }, 4);
  }
}

async function program() {
  const resedit = () => {
    const { entries } = NtExecutableResource.from(
      NtExecutable.from(fs.readFileSync(NODE_EXE), { ignoreCert: true }),
    );
    const file = new Data.IconFile();
    const items = Resource.IconGroupEntry.fromEntries(entries)[0].getIconItemsFromEntries(entries);
    file.icons = items.filter((item) => (item.bitmapInfo ?? item).width === 32).map((data) => ({ data }));
    return file.generate();
  };
  expectPixels(Icon.fromFile(NODE_EXE, { size: 32 }).toImage(), Icon.fromBuffer(resedit()).toImage());
  await compare('the 32 px icon of node.exe', loadIcon(NODE_EXE, { size: 32 }), { resedit }, 200);

  const bytesRead = () => Number(/rchar: (\d+)/.exec(fs.readFileSync('/proc/self/io', 'utf8'))[1]);
  const before = bytesRead();
  loadIcon(NODE_EXE, { size: 32 })();
  const read = bytesRead() - before;
  notes.push(
    `Of node.exe's ${fs.statSync(NODE_EXE).size} bytes, ${read} are read (${verdict('under 1 MB', read < 1e6)}).`,
  );
}

async function appIcon() {
  const sizes = [16, 32, 48, 256];
  const flat = Icon.fromFile('/usr/share/icons/Adwaita/scalable/places/folder-pictures-symbolic.svg', {
    size: 1024,
  }).toImage();
  const inputs = {
    'a painted 1024 px PNG (pillow.icns)': icnsElement('pillow/pillow.icns', 'ic10'),
    'a flat 1024 px PNG (an Adwaita folder)': PNG.sync.write(flat),
  };
  // Or sharp would answer from its cache of the last round.
  sharp.cache(false);
  for (const [name, bytes] of Object.entries(inputs)) {
    const [file, out] = [scratchFile('art.png', bytes), scratchFolder()];
    const ours = () => buildIcons(file, { out, sizes, for: ['windows'] });
    const peers = {
      'sharp-ico': () => sharpIco.sharpsToIco([sharp(file)], join(out, 'sharp.ico'), { sizes }),
      'png-to-ico': async () => fs.writeFileSync(join(out, 'png-to-ico.ico'), await pngToIco(file)),
    };
    await compare(`${name} to an ICO`, ours, peers, 1.5);
    for (const ico of fs.readdirSync(out)) {
      assert.deepEqual(
        new Set(decode(fs.readFileSync(join(out, ico))).map(({ width }) => width)),
        new Set(sizes),
      );
    }
    const { compressed } = readChunks(bytes);
    const { inflate } = await race({ inflate: () => inflateSync(compressed, { chunkSize: 5e6 }) });
    notes.push(`Inflating ${name} alone takes ${formatTime(inflate)}.`);
  }
}

async function quantising() {
  const [photo] = decode(corpusFile('pillow/hopper_rgb.xpm'));
  const theirs = () => {
    const points = imageQ.utils.PointContainer.fromUint8Array(photo.data, photo.width, photo.height);
    const options = { colorDistanceFormula: 'euclidean', imageQuantization: 'nearest' };
    return imageQ
      .applyPaletteSync(points, imageQ.buildPaletteSync([points], { ...options, colors: 256 }), options)
      .toUint8Array();
  };
  await compare('a photograph to 256 colours', () => encode(photo, 'gif'), { 'image-q': theirs });
  const psnr = (data) =>
    (
      10 *
      Math.log10(
        (255 ** 2 * data.length * 0.75) / data.reduce((sum, v, i) => sum + (v - photo.data[i]) ** 2, 0),
      )
    ).toFixed(1);
  notes.push(
    `At 256 colours the photograph keeps ${psnr(decode(encode(photo, 'gif'))[0].data)} dB, and with image-q ${psnr(theirs())} dB.`,
  );
}

printHead('Speed', 'job', 'iconport', 'peers', 'times as fast', 'goal');
const jobs = Object.entries({ icos, pngs, xpms, program, appIcon, quantising });
for (const [name, job] of jobs) if (name.includes(process.argv[2] ?? '')) await job();
console.log(['', ...notes].join('\n'));
