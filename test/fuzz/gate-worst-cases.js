// Grows each kind of costly drawing until the gate only just passes it, and has librsvg draw that in a child process.
// It prints those that take over half a second, and fails if one takes a whole one. Mutants seldom come this close.
import { spawnSync } from 'node:child_process';
import { runNow } from '../../lib/src/host/steps.js';
import { drawWithSystem } from '../../lib/src/renderers/system-svg/draw.js';
import { workOfDrawing } from '../../lib/src/renderers/system-svg/gate/index.js';

const SIDES = [48, 512, 1600];
const repeat = (count, make) => Array.from({ length: count }, (_, i) => make(i)).join('');
/** Scattered evenly under `most`. */
const spot = (i, most) => (((i * i * 0.618034) % 1) * most).toFixed(2);
const TANGLES = {
  lines: (i) => `L${spot(i, 48)} ${(i % 2) * 48}`,
  curves: (i) => `C${spot(i + 1e4, 48)} 140 ${spot(i + 2e4, 48)} -90 ${spot(i, 48)} ${(i % 2) * 48}`,
  arcs: (i) => `A23 23 0 1 0 2${spot(i, 2)} ${spot(i + 1e4, 1)}`,
};
const DISC = '<circle r="40"/>';
const stroked = (width) =>
  `stroke="red" stroke-width="${width}" stroke-linejoin="round" stroke-linecap="round"`;
const clipped = (clip, body, depth = 1) =>
  `<clipPath id="c" clip-rule="evenodd">${clip}</clipPath>${'<g clip-path="url(#c)" transform="rotate(1)">'.repeat(depth)}${body}${'</g>'.repeat(depth)}`;
const copies = (count, body) => `<g id="s">${body}</g>${'<use href="#s"/>'.repeat(count)}`;
const dashes = (count) =>
  `<path ${stroked(40)} stroke-dasharray="${(100 / count).toFixed(5)}" d="M0 0L48 48"/>`;

const kindsOf = (path) => ({
  filled: (count) => path(count),
  stroked: (count) => path(count, stroked(0.3)),
  'stroked wide': (count) => path(count, stroked(3000)),
  enlarged: (count) => path(count, `transform="scale(900)" ${stroked(0.001)}`),
  copied: (count) => copies(count, path(100)),
  'copied wide': (count) => copies(count, path(20, stroked(300))),
  clipped: (count) => clipped(DISC, path(count)),
  'stroked and clipped': (count) => clipped(DISC, path(count, stroked(2))),
  'wide and clipped': (count) => clipped(DISC, path(count, stroked(300))),
  'as a clip': (count) => clipped(path(count), path(count)),
  'as a clip of many': (count) => clipped(path(20), DISC.repeat(count)),
  'as parts of a clip': (count) => clipped(path(12).repeat(count), DISC),
  'as nested clips': (count) => clipped(path(count), DISC, 4),
});

const KINDS = [
  ...Object.entries(TANGLES).flatMap(([tangle, segment]) =>
    Object.entries(
      kindsOf((count, more = '') => `<path fill-rule="evenodd" ${more} d="M0 0${repeat(count, segment)}"/>`),
    ).map(([kind, make]) => [`${tangle}, ${kind}`, make]),
  ),
  ['dashes', dashes],
  ['clipped dashes', (count) => clipped(DISC, dashes(count))],
  [
    'gradients',
    (count) =>
      `<radialGradient id="g" r=".01" fx=".499" spreadMethod="reflect">${repeat(64, (i) => `<stop offset="${i / 64}" stop-opacity=".${i}"/>`)}</radialGradient><g fill="url(#g)" stroke="url(#g)" stroke-width="99">${DISC.repeat(count)}</g>`,
  ],
  [
    'blurs',
    (count) =>
      `<filter id="f"><feGaussianBlur stdDeviation="1.9"/></filter>${'<circle r="70" filter="url(#f)"/>'.repeat(count)}`,
  ],
  ['masks', (count) => `<mask id="m">${DISC}</mask>${'<circle r="70" mask="url(#m)"/>'.repeat(count)}`],
  ['layers', (count) => '<circle r="70" opacity=".5" stroke="red" mix-blend-mode="hue"/>'.repeat(count)],
];

/** The milliseconds that the largest of this kind takes, among those that pass. */
function worstOf(make, side) {
  const size = { width: side, height: side };
  const fileOf = (count) =>
    Buffer.from(`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 48 48">${make(count)}</svg>`);
  let [passing, failing] = [1, 20_000];
  while (failing - passing > 1 + passing / 20) {
    const count = (passing + failing) >> 1;
    if (workOfDrawing(fileOf(count), size)) passing = count;
    else failing = count;
  }
  const [file, before] = [fileOf(passing), process.cpuUsage()];
  runNow(drawWithSystem(file, size, {}));
  const { user, system } = process.cpuUsage(before);
  return Math.round((user + system) / 1000);
}

if (process.argv[2]) console.log(SIDES.map((side) => worstOf(KINDS[process.argv[2]][1], side)).join(' '));
else {
  const worst = KINDS.map(([kind], index) => {
    const child = spawnSync(process.execPath, [import.meta.filename, index], {
      encoding: 'utf8',
      timeout: 20_000,
    });
    const most = child.status === 0 ? Math.max(...child.stdout.split(' ')) : Infinity;
    if (most > 500)
      console.log(
        `${kind} at ${SIDES.join(', ')} px: ${child.stdout.trim() || child.signal || child.stderr}`,
      );
    return most;
  });
  console.log(`${KINDS.length} kinds. The slowest took ${Math.max(...worst)} ms`);
  process.exitCode = Math.max(...worst) < 1000 ? 0 : 1;
}
