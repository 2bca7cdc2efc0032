// Ids and the list of apps against Gio, and a large AppImage against a small one.
import { execFileSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { listApps } from 'iconport/desktop';
import { Icon, clearThemeCache } from 'iconport/generic';
import { findIconOfId } from '../lib/src/apps/ids.js';
import { attempt } from '../lib/src/support/errors.js';
import { askGio, installEntries, listByGio } from '../test/apps/gio.js';
import { appImageOf, png } from '../test/apps/samples.js';
import { scratchFile, scratchFolder } from '../test/support/files.js';
import { RED } from '../test/support/pictures.js';
import { formatTime, median, printHead, printRow, race, verdict } from './measure.js';

const FINDERS = {
  iconport: (id) => attempt(() => findIconOfId([id])),
  // No file has such an id, so every entry is read.
  'iconport, by other names': (id) => attempt(() => findIconOfId([id.toUpperCase().slice(0, -8)])),
  Gio: askGio,
};

const LISTERS = { listApps, 'Gio, listing': listByGio };

function timeLookups(finder, ids) {
  // Loading the library is not counted.
  if (finder === 'Gio') askGio('none.desktop');
  const pass = () => {
    const start = performance.now();
    if (finder in LISTERS) LISTERS[finder]();
    else ids.forEach((id) => FINDERS[finder](id));
    return performance.now() - start;
  };
  console.log(JSON.stringify([pass(), pass()]));
}

function compareLookups() {
  const { ids, env } = installEntries(500);
  const run = (finder) =>
    JSON.parse(
      execFileSync(process.execPath, [import.meta.filename, finder, ...ids.slice(0, 500)], {
        env: { ...process.env, ...env },
      }),
    );
  const rounds = Array.from({ length: 21 }, () => Object.keys({ ...FINDERS, ...LISTERS }).map(run));
  printHead(
    '500 desktop ids to their Icon keys, and the list of them, in a fresh process',
    'job',
    'iconport',
    'Gio',
    'ratio',
    'goal',
  );
  for (const [job, finder, pass, goal, peer = 2] of [
    ['first pass', 0, 0, 0.8],
    ['second pass', 0, 1, 1],
    ['first pass, in the wrong case', 1, 0],
    ['listApps', 3, 0, 0.9, 4],
  ]) {
    const [ours, gio] = [finder, peer].map((index) => median(rounds.map((round) => round[index][pass])));
    printRow(
      job,
      formatTime(ours),
      formatTime(gio),
      `${(gio / ours).toPrecision(3)}×`,
      goal ? verdict(`${goal}×`, gio / ours >= goal) : '',
    );
  }
}

async function compareAppImages() {
  const [small, large] = [1, 2000].map((files) => {
    const folder = scratchFolder();
    scratchFile('.DirIcon', png(RED, 256), folder);
    for (let i = 0; i < files; i++) scratchFile(`usr/lib/${i}.so`, randomBytes(100_000), folder);
    return folder;
  });
  printHead("An AppImage's icon at 48 px", 'packed with', '0.1 MB', '200 MB', 'ratio', 'goal');
  for (const [method, ...flags] of [
    ['gzip', '-Xcompression-level', '1'],
    ['zstd', '-Xcompression-level', '1'],
    ['xz', '-noD'],
  ]) {
    const jobs = [small, large]
      .map((folder) =>
        scratchFile('a.AppImage', appImageOf(folder, '-comp', method, ...flags, '-no-fragments')),
      )
      // The picture would otherwise be remembered.
      .map((file) => () => (clearThemeCache(), Icon.forApp(file, { size: 48 }).dispose()));
    const times = await race({ small: jobs[0], large: jobs[1] });
    const ratio = times.large / times.small;
    printRow(
      method,
      formatTime(times.small),
      formatTime(times.large),
      `${ratio.toPrecision(3)}×`,
      verdict('under 2×', ratio < 2),
    );
  }
}

if (process.argv.length > 2) {
  timeLookups(process.argv[2], process.argv.slice(3));
} else {
  compareLookups();
  await compareAppImages();
}
