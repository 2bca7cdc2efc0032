// Usage: cold.js [PART...]. What a program waits for when it has just started, beside the toolkit and sharp.
import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { encode } from 'iconport/codecs';
import { Icon } from 'iconport/generic';
import { findThemeIcon } from '../lib/src/desktop/index.js';
import { ROOT, scratchFile, scratchFolder } from '../test/support/files.js';
import { icnsElement } from './inputs.js';
import { formatTime, median, printHead, printRow, verdict } from './measure.js';

const [ICONS, SIZE, LONGEST_WAIT] = [500, 48, 35];
const FIGURES = ['imports', 'time', 'first', 'wait', 'megabytes'];
// Extra certificates are parsed at every start.
const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

/** The median of each figure of each way. They take turns, once the cache is filled. */
function measure(ways, job, rounds) {
  const input = JSON.stringify({ ...job, cache: scratchFolder() });
  const script = join(ROOT, 'bench/cold-job.js');
  const run = (way) =>
    JSON.parse(execFileSync(process.execPath, [script, way], { input, env, stdio: 'pipe' }));
  ways.filter((way) => way.endsWith('cached')).forEach(run);
  const all = Array.from({ length: rounds }, () => ways.map(run));
  return ways.map((_, way) =>
    Object.fromEntries(FIGURES.map((name) => [name, median(all.map((round) => round[way][name]))])),
  );
}

/** Spread evenly over the theme's SVGs. */
function namesIn(theme) {
  const files = readdirSync(`/usr/share/icons/${theme}`, { recursive: true }).filter((file) =>
    file.endsWith('.svg'),
  );
  const isSvg = (name) => {
    try {
      return findThemeIcon([name], { theme, size: SIZE, scale: 1 }).endsWith('.svg');
    } catch {
      return false;
    }
  };
  const names = [...new Set(files.map((file) => basename(file, '.svg')))].sort().filter(isSvg);
  return Array.from({ length: ICONS }, (_, i) => names[Math.floor((i * names.length) / ICONS)]);
}

const waitCell = (wait) =>
  `${formatTime(wait)}, ${verdict(`under ${LONGEST_WAIT} ms`, wait <= LONGEST_WAIT)}`;

/** The goal is for the job itself. `figure` is 'time', to its end, or 'first'. */
function compare(job, peer, theirs, ours, { goal, figure = 'time', showsWait = false } = {}) {
  const ratio = theirs[figure] / ours[figure];
  const withImports = (theirs.imports + theirs[figure]) / (ours.imports + ours[figure]);
  printRow(
    job,
    `${peer} ${formatTime(theirs[figure])}`,
    formatTime(ours[figure]),
    `${ratio.toFixed(2)}×`,
    goal ? verdict(`${goal}×`, ratio >= goal) : '',
    `${withImports.toFixed(2)}×`,
    showsWait ? waitCell(ours.wait) : '',
  );
}

function launcher(theme, rounds) {
  const ways = ['GTK 3', 'promises', 'promises, cached', 'fromTheme', 'a bare first'];
  const job = { theme, size: SIZE, names: namesIn(theme) };
  const [gtk, promises, cached, sync, bare] = measure(ways, job, rounds);
  compare(`${ICONS} SVG icons of ${theme}, by promise`, 'GTK 3', gtk, promises, {
    goal: 0.65,
    showsWait: true,
  });
  compare('the first of those to arrive', 'GTK 3', gtk, promises, { goal: 0.28, figure: 'first' });
  compare('the floor of the first: a bare script', 'GTK 3', gtk, bare, { figure: 'first' });
  compare('all on a later start, with the cache', 'GTK 3', gtk, cached, { goal: 1.1, showsWait: true });
  compare('all by fromTheme, without it', 'GTK 3', gtk, sync);
}

function fileList() {
  const types = 'txt pdf png jpg svg mp3 flac mp4 zip tar.gz c py js html css md odt ods docx iso'.split(' ');
  const folder = scratchFolder();
  const all = Array.from({ length: 50_000 }, (_, i) =>
    scratchFile(`${i}.${types[i % types.length]}`, 'text\n', folder),
  );
  const job = { theme: 'breeze', size: SIZE };
  printHead(
    'Many requests in Breeze, in a fresh process',
    'job',
    'GTK 3',
    'iconport',
    'ratio',
    'goal',
    'peak MB',
  );
  const row = (label, gtk, ours, goal, count = 1) =>
    printRow(
      label,
      ...[gtk, ours].map(({ time }) => formatTime(time / count)),
      `${(gtk.time / ours.time).toFixed(2)}×`,
      goal,
      `${gtk.megabytes.toFixed(0)} and ${ours.megabytes.toFixed(0)}`,
    );
  const ways = ['GTK 3, files', 'forFile'];
  const [gtk, ours] = measure(ways, { ...job, files: all.slice(0, 5000) }, 9);
  row(
    'a pixbuf for each of 5,000 files of 20 types',
    gtk,
    ours,
    verdict('0.2×', gtk.time / ours.time >= 0.2),
  );
  const [longGtk, long] = measure(ways, { ...job, files: all }, 3);
  row(
    'the same for 50,000',
    longGtk,
    long,
    verdict('ten times as long at most', long.time <= 10 * ours.time),
  );
  const names = Array.from({ length: 2000 }, (_, i) => `absent${i}`);
  const misses = measure(['GTK 3, misses', 'misses'], { ...job, names }, 5);
  row(
    'a name that no theme has',
    ...misses,
    verdict('0.07×', misses[0].time / misses[1].time >= 0.07),
    names.length,
  );
}

function png() {
  const file = '/usr/share/icons/Adwaita/48x48/places/folder.png';
  const [peer, sync, promise] = measure(['gdk-pixbuf', 'fromFile', 'load'], { file }, 31);
  compare('import, and one 48 px PNG to a pixbuf', 'gdk-pixbuf', peer, sync, { goal: 0.45 });
  compare('the same by promise', 'gdk-pixbuf', peer, promise, { goal: 0.42 });
}

function svg() {
  const job = { file: join(ROOT, 'examples/icons/app.svg'), size: SIZE };
  const [peer, drawn, cached] = measure(['sharp', 'logo', 'logo, cached'], job, 21);
  compare('import, and one SVG logo at 48 px', 'sharp', peer, drawn, { goal: 0.7 });
  compare('the same on a later start, with the cache', 'sharp', peer, cached, { goal: 1.8 });
}

function heavy() {
  const large = Icon.fromBuffer(icnsElement('pillow/pillow.icns', 'ic10'), { size: 4096 }).toImage();
  const blurs = '<circle cx="50" cy="50" r="40" fill="teal" filter="url(#f)"/>'.repeat(30);
  const slowSvg = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 100 100"><filter id="f"><feGaussianBlur stdDeviation="4"/></filter>${blurs}</svg>`;
  const small = join(ROOT, 'examples/icons/app.png');
  printHead('Icon.load, in a fresh process', 'what', 'takes', 'peak MB', 'longest wait');
  for (const [label, job] of [
    ['a PNG of 4096 px', { file: scratchFile('large.png', encode(large, 'png')), count: 1 }],
    ['an SVG of 30 blurs at 512 px', { file: scratchFile('slow.svg', slowSvg), size: 512, count: 1 }],
    ['1000 PNGs of 64 px, asked for at once', { file: small, count: 1000 }],
    ['10000 PNGs of 64 px, asked for at once', { file: small, count: 10_000 }],
  ]) {
    const [{ time, megabytes, wait }] = measure(['many'], job, job.count === 1 ? 5 : 3);
    // Thousands of calls in one loop are the caller's own wait.
    printRow(label, formatTime(time), megabytes.toFixed(0), job.count === 1 ? waitCell(wait) : '');
  }
}

const PARTS = {
  breeze: () => launcher('breeze', 15),
  Numix: () => launcher('Numix', 15),
  Tango: () => launcher('Tango', 5),
  // Its table of names has 3 MB, five times as much as any of the others.
  ...(existsSync('/usr/share/icons/Papirus') && { Papirus: () => launcher('Papirus', 9) }),
  png,
  svg,
  heavy,
  files: fileList,
};
printHead(
  "In a fresh process: the peer's time ÷ ours",
  'job',
  'peer',
  'iconport',
  'ratio',
  'goal',
  'with all imports',
  'longest wait',
);
for (const part of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS)) PARTS[part]();
