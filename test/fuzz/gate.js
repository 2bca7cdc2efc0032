// Usage: gate.js [COUNT] [SEED]. Mutates the installed themes' SVGs, and has librsvg draw each that passes the gate in a
// child process. It fails if one ends that process, takes a second, or takes 300 MB.
// FUZZ_UNTIMED leaves out the time, for the tests.
import { spawnSync } from 'node:child_process';
import { readFileSync, readdirSync, writeFileSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { runNow } from '../../lib/src/host/steps.js';
import { drawWithSystem } from '../../lib/src/renderers/system-svg/draw.js';
import { simplified, workOfDrawing } from '../../lib/src/renderers/system-svg/gate/index.js';
import { librsvg } from '../../lib/src/renderers/system-svg/library.js';
import { seededRandom } from '../support/pictures.js';

const [MOST_MILLISECONDS, MOST_MEGABYTES] = [process.env.FUZZ_UNTIMED ? 1e9 : 1000, 300];
const NUMBERS =
  '0 -0 -1 .5 1e-3 1e-9 1e-45 1e-320 7 99 999 -999 9999 99999 999999 -999999 3e6 1e38 NaN'.split(' ');
const SIDES = [1, 16, 48, 48, 48, 48, 128, 256, 512, 1024];
const DEFINITIONS = `<defs><filter id="b"><feGaussianBlur stdDeviation="3"/></filter>
  <filter id="w" x="-9" y="-9" width="20" height="20" filterUnits="userSpaceOnUse"><feGaussianBlur stdDeviation="1 40"/><feColorMatrix type="hueRotate" values="90"/><feBlend mode="darken" in2="BackgroundImage"/></filter>
  <mask id="m"><circle cx="8" cy="8" r="7" fill="#fff"/></mask><clipPath id="c"><use href="#s"/></clipPath>
  <path id="s" d="M1 1C90 0 0 90 15 2a4 9 30 1 0 3 7z"/><linearGradient id="l" x2="3" spreadMethod="reflect"><stop offset="0"/><stop offset="1" stop-color="red"/></linearGradient>
  <radialGradient id="r" href="#l" r="1" fx="2" gradientTransform="scale(2 1)"/></defs>`;

function mutant(files, seed) {
  const random = seededRandom(seed);
  const pick = (items) => items[random(items.length)];
  const number = () => pick(NUMBERS);
  const some = (text, pattern, change) => {
    const found = [...text.matchAll(pattern)];
    const odds = pick([2, found.length, found.length]);
    return text.replace(pattern, (match) => (random(odds || 1) === 0 ? change(match) : match));
  };
  const anyId = (text) => pick([...text.matchAll(/ id="([^"]*)"/g)])[1];
  const attribute = (text) =>
    pick([
      `stroke="red" stroke-width="${number()}" stroke-linejoin="${pick(['round', 'miter'])}" stroke-linecap="round" stroke-miterlimit="${number()}"`,
      `transform="matrix(${Array.from({ length: 6 }, () => pick([number(), 1, 0]))})"`,
      `stroke="red" stroke-width="${number()}" stroke-linecap="round" stroke-dasharray="${pick([number(), '.05', '.3 0'])}" stroke-dashoffset="${number()}"`,
      `transform="scale(${number()})"`,
      `opacity=".5" mix-blend-mode="${pick(['hue', 'screen'])}"`,
      `${pick(['fill', 'stroke', 'filter', 'mask', 'clip-path'])}="url(#${anyId(text)})"`,
      pick([
        'filter="url(#b)"',
        'filter="url(#w)"',
        'mask="url(#m)"',
        'clip-path="url(#c)"',
        'fill="url(#r)"',
      ]),
      `${pick(['font-size', 'line-height', 'stroke-dashoffset', 'enable-background', 'baseline-shift'])}="${number()}${pick(['', 'em', '%'])}"`,
    ]);
  const scribble = () => {
    const [command, count] = pick([
      ['L', 2],
      ['l', 2],
      ['C', 6],
      ['q', 4],
      ['s', 4],
      ['T', 2],
      ['t', 2],
      ['a9 .1 30 1 0 ', 2],
      ['a.1 .1 0 0 1 ', 2],
    ]);
    const reach = pick([2, 9, 16, 99, 999, 9999]);
    const point = () => Array.from({ length: count }, () => random(reach * 2) - reach / 2).join(' ');
    return `M0 0${Array.from({ length: pick([9, 99, 300, 999, 3000, 9000]) }, () => command + point()).join('')}`;
  };
  const SHAPE = /<(path|rect|circle|ellipse|use)\b[^>]*\/>/g;
  const MUTATIONS = [
    (text) => some(text, /(?<=[ "(,:])-?[\d.]+(?=[ "),;])/g, number),
    (text) => some(text, SHAPE, (shape) => `<g ${attribute(text)}>${shape}</g>`),
    (text) => some(text, SHAPE, (shape) => `<g ${attribute(text)}>${shape}</g>`),
    (text) => some(text, SHAPE, (shape) => shape.repeat(pick([2, 30, 500]))),
    (text) =>
      some(text, SHAPE, (shape) => {
        const depth = pick([3, 12, 28]);
        return `<g ${attribute(text)}>`.repeat(depth) + shape + '</g>'.repeat(depth);
      }),
    (text) => some(text, SHAPE, (shape) => `${shape}<use href="#${anyId(text)}" x="${number()}"/>`),
    (text) => some(text, /(?<= d=")[^"]*/g, scribble),
    (text) => some(text, /(?<=url\(#|href="#)[^)"]*/g, () => anyId(text)),
    (text) => some(text, /<(mask|clipPath|filter|\w+Gradient)\b/g, (tag) => `${tag} ${attribute(text)}`),
  ];
  let text = readFileSync(pick(files), 'latin1').replace('</svg>', `${DEFINITIONS}</svg>`);
  for (let left = 1 + random(4); left > 0 && text.length < 2 ** 18; left--) text = pick(MUTATIONS)(text);
  const side = pick(SIDES);
  return { text, size: { width: side, height: pick([side, side, side, 3]) } };
}

const themeFiles = () =>
  ['Adwaita', 'breeze', 'Numix', 'Tango']
    .filter((theme) => readdirSync('/usr/share/icons').includes(theme))
    .flatMap((theme) =>
      readdirSync(`/usr/share/icons/${theme}`, { recursive: true, withFileTypes: true })
        .filter((entry) => entry.isFile() && entry.name.endsWith('.svg'))
        .map((entry) => join(entry.parentPath, entry.name))
        .sort()
        .filter((_, index, all) => index % Math.ceil(all.length / 1000) === 0),
    );

const peakMegabytes = () => /VmHWM:\s*(\d+)/.exec(readFileSync('/proc/self/status', 'utf8'))[1] / 1024;

/** Writes a line before each drawing and one after it, so that the parent knows which one ended the process. */
function drawEach(first, end) {
  if (!librsvg()) throw new Error('librsvg does not load');
  const files = themeFiles();
  for (let seed = first; seed < end; seed++) {
    const { text, size } = mutant(files, seed);
    const work = workOfDrawing(Buffer.from(simplified(text), 'latin1'), size);
    if (!work) continue;
    writeSync(1, `${seed}`);
    // This forgets the peak so far, which is that of making the mutants.
    writeFileSync('/proc/self/clear_refs', '5');
    const [held, before] = [peakMegabytes(), process.cpuUsage()];
    runNow(drawWithSystem(Buffer.from(text, 'latin1'), size, {}));
    const { user, system } = process.cpuUsage(before);
    const megabytes = peakMegabytes() - held;
    writeSync(1, ` ${(user + system) / 1000} ${megabytes} ${work / 1e6}\n`);
  }
}

const BATCH = 1000;
const [count = 20_000, first = 1] = process.argv
  .slice(2)
  .filter((each) => each !== '--child')
  .map(Number);
if (process.argv.includes('--child')) drawEach(first, first + count);
else {
  const found = { drawn: 0, failed: 0, milliseconds: 0, megabytes: 0 };
  for (let next = first; next < first + count;) {
    const batch = Math.min(BATCH, first + count - next);
    const args = [import.meta.filename, '--child', batch, next];
    const { stdout, stderr, status, signal } = spawnSync(process.execPath, args, {
      encoding: 'utf8',
      timeout: 120_000,
    });
    if (!stdout && status !== 0) throw new Error(stderr);
    next += batch;
    for (const line of stdout.split('\n').filter(Boolean)) {
      const [seed, milliseconds = Infinity, megabytes = Infinity, estimate] = line.split(' ').map(Number);
      found.drawn++;
      if (!estimate) next = seed + 1;
      if (milliseconds < MOST_MILLISECONDS && megabytes <= MOST_MEGABYTES) {
        found.milliseconds = Math.max(found.milliseconds, Math.round(milliseconds));
        found.megabytes = Math.max(found.megabytes, Math.round(megabytes));
        continue;
      }
      const { text, size } = mutant(themeFiles(), seed);
      const file = join(tmpdir(), `iconport-gate-${seed}.svg`);
      writeFileSync(file, text, 'latin1');
      const what = estimate
        ? `${milliseconds} ms for an estimate of ${estimate}, ${megabytes} MB`
        : `${signal} ${stderr.trim().slice(0, 250)}`;
      console.log(`${file} at ${size.width} × ${size.height}: ${what}`);
      found.failed++;
    }
  }
  console.log(
    `${count} mutants, ${found.drawn} drawn, ${found.failed} failed. The others took at most ${found.milliseconds} ms and ${found.megabytes} MB`,
  );
  process.exitCode = found.failed > 0 || found.drawn === 0 ? 1 : 0;
}
