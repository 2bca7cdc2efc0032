// Each job at its usual size and at ten times that. In line means a ratio of about 10 or less.
import { decode, encode } from 'iconport/codecs';
import { Icon, IconBundle } from 'iconport/generic';
import { scratchFile } from '../test/support/files.js';
import { gradient, picture } from '../test/support/pictures.js';
import { runScript } from '../test/support/process.js';
import { programWith } from '../test/support/programs.js';
import { formatTime, printHead, printRow, race } from './measure.js';

const tall = (times) => gradient(512, 512 * times);
const colourful = (times) => picture(200, 50 * times, (x, y) => [x, y & 255, y >> 8, 255]);
const many = (times) => Array.from({ length: 200 * times }, () => gradient(32, 32));

/** What grows, the file at a size, and the job as source, so that it can also run in a process of its own. */
const JOBS = [
  ...['png', 'bmp', 'gif', 'xbm'].map((type) => [
    `${type.toUpperCase()} pixels`,
    (times) => encode(tall(times), type),
    'decode(bytes)',
  ]),
  ['XPM colours and pixels', (times) => encode(colourful(times), 'xpm'), 'decode(bytes)'],
  ['ICO entries', (times) => encode(many(times), 'ico'), 'decode(bytes)'],
  [
    "a program's icons",
    (times) => programWith(many(times).map((frame, i) => ({ name: i + 1, frames: [frame] }))),
    'decode(bytes)',
  ],
  ["a bundle's entries", (times) => encode(many(times), 'ico'), 'new IconBundle(bytes).getIcon(32)'],
  [
    'pixels to resample',
    (times) => encode(tall(times), 'bmp'),
    'Icon.fromBuffer(bytes, { size: { width: 48, height: 48 } })',
  ],
  ['colours to quantise', (times) => encode(colourful(times), 'bmp'), "encode(decode(bytes), 'gif')"],
];

/** How far the job raises the process's peak memory, in MB. */
function peakOf(job, bytes) {
  const { stdout } = runScript(`
    import fs from 'node:fs';
    import { decode, encode } from 'iconport/codecs';
    import { Icon, IconBundle } from 'iconport/generic';
    const bytes = fs.readFileSync(${JSON.stringify(scratchFile('input', bytes))});
    const peak = () => /VmHWM:\\s+(\\d+)/.exec(fs.readFileSync('/proc/self/status', 'utf8'))[1] / 1024;
    const before = peak();
    ${job};
    console.log((peak() - before).toFixed(1));`);
  return stdout.trim();
}

printHead('Growth', 'what grows tenfold', 'usual', 'tenfold', 'time ratio', 'peak MB, usual and tenfold');
for (const [label, make, job] of JOBS) {
  const run = new Function('decode', 'encode', 'Icon', 'IconBundle', 'bytes', job).bind(
    null,
    decode,
    encode,
    Icon,
    IconBundle,
  );
  const [small, large] = [make(1), make(10)];
  const { usual, tenfold } = await race({ usual: () => run(small), tenfold: () => run(large) }, 7);
  printRow(
    label,
    formatTime(usual),
    formatTime(tenfold),
    (tenfold / usual).toFixed(1),
    `${peakOf(job, small)}, ${peakOf(job, large)}`,
  );
}

const copying = (icon) => () => new Icon(icon).dispose();
const { small, large } = await race({
  small: copying(new Icon(16, 16)),
  large: copying(new Icon(4096, 4096)),
});
console.log(`\nCopying an icon takes ${formatTime(small)} at 16 px and ${formatTime(large)} at 4096 px.`);
