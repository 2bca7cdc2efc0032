// Usage: node test/runner/main.js [PART...]. A part is a key of SUITES, `conformance`, or a label of RUNS.
// TEST_GREP picks tests by title. Where CI is set, anything that is skipped fails the run.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, scratchFolder } from '../support/files.js';
import { WITHOUT_TOOLS } from '../support/tools.js';
import { RUNS } from './ports.js';
import { finishWine, prepareWine, runUnderWine, windowsPath } from './wine.js';
import { hasXvfb, startXvfb } from './xvfb.js';

const LAYERS = 'support image codecs host renderers desktop apps sources handles model port build cli'.split(
  ' ',
);
const SUITES = {
  unit: [...LAYERS.filter((layer) => existsSync(join(ROOT, 'test', layer))), 'robustness'],
  windows: ['windows'],
  browser: ['browser'],
  clients: ['clients'],
  package: ['package'],
  binding: ['binding'],
  'current-desktop': ['current-desktop'],
};
/** mocha's own limit can't end a test that waits synchronously. */
const LIMIT = { timeout: 30 * 60_000, killSignal: 'SIGKILL' };
const labelOf = (run) => run.label ?? run.port;
const parts = process.argv.length > 2 ? process.argv.slice(2) : ['unit', 'conformance', 'windows'];
const unknown = parts.find(
  (part) => ![...Object.keys(SUITES), 'conformance', ...RUNS.map(labelOf)].includes(part),
);
if (unknown) throw new Error(`there is no part named ${unknown}`);

function runMocha(folders, reporter, env, underWine) {
  const file = join(scratchFolder(), 'results.json');
  const args = [
    'test/runner/mocha.js',
    underWine ? windowsPath(file) : file,
    reporter,
    ...folders.map((name) => `test/${name}`),
  ];
  const { status, output } = underWine
    ? runUnderWine(args, { env })
    : spawnSync(process.execPath, args, {
        cwd: ROOT,
        env: { ...process.env, ...env },
        stdio: 'inherit',
        ...LIMIT,
      });
  if (underWine) process.stdout.write(output);
  const results = existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : [];
  const isSound = status === 0 && existsSync(file) && (results.length > 0 || process.env.TEST_GREP);
  if (!isSound) console.log(`The tests' process crashed or ran nothing (exit code ${status}).`);
  return isSound
    ? results
    : [...results, { rule: 'the process ends cleanly', file: 'conformance', state: 'failed' }];
}

/** Why the port can't run here, if it can't. */
function obstacleTo({ windows, screenDepth, lends = 'isOk' }, env) {
  if (windows && process.platform !== 'win32') return prepareWine();
  if (screenDepth && !hasXvfb()) return 'it needs Xvfb';
  const source = `new (require('iconport').Icon)(1, 1).${lends}()`;
  const { status, stderr } = spawnSync(process.execPath, ['-e', source], {
    cwd: ROOT,
    env: { ...process.env, ...env },
    encoding: 'utf8',
    timeout: 120_000,
  });
  // Only a missing library or display is a reason. Any other failure is for the tests to show.
  return status === 0
    ? undefined
    : /^IconError: the \w+ port can't start: (.*?)(\. ICONPORT_PORT|$)/m.exec(stderr)?.[1];
}

function printTable(byLabel) {
  const isRule = ({ file }) => file.includes('conformance');
  const rules = [
    ...new Set(
      [...byLabel.values()]
        .flat()
        .filter(isRule)
        .map(({ rule }) => rule),
    ),
  ];
  const width = Math.max(4, ...rules.map((rule) => rule.length));
  const row = (first, cells) =>
    console.log([first.padEnd(width), ...cells.map((cell) => cell.padEnd(9))].join('  ').trimEnd());
  console.log();
  row('rule', [...byLabel.keys()]);
  for (const rule of rules) {
    const cells = [...byLabel.values()].map((results) => {
      const states = results
        .filter((result) => isRule(result) && result.rule === rule)
        .map(({ state }) => state);
      if (states.includes('failed')) return 'FAIL';
      if (results.length > 0 && states.length === 0) return 'n/a';
      return states.includes('passed')
        ? `${states.filter((state) => state === 'passed').length}/${states.length}`
        : 'skipped';
    });
    row(rule, cells);
  }
}

// Never the user's own display: the tests open windows.
const screen = hasXvfb() ? await startXvfb() : undefined;
Object.assign(process.env, { DISPLAY: screen?.display ?? '', GDK_BACKEND: 'x11', NO_AT_BRIDGE: '1' });
delete process.env.ICONPORT_PORT;
// Freeing a GObject twice is a critical warning, which would otherwise only be printed.
process.env.G_DEBUG = 'fatal-criticals';

const results = [];
const byLabel = new Map();
const skippedPorts = [];
for (const name of parts.filter((part) => part in SUITES)) results.push(...runMocha(SUITES[name], 'spec'));
for (const run of RUNS.filter((one) => parts.includes('conformance') || parts.includes(labelOf(one)))) {
  console.log(`\nConformance on ${labelOf(run)}`);
  const own = run.screenDepth && screen && (await startXvfb(run.screenDepth));
  const session = await run.session?.();
  const probe = run.probe ?? run.port;
  const env = {
    ICONPORT_PORT: run.port,
    TEST_PROBE: probe,
    ...run.env,
    ...session?.env,
    ...(own && { DISPLAY: own.display }),
  };
  const obstacle = obstacleTo(run, env);
  if (obstacle) skippedPorts.push(`Skipped the ${labelOf(run)} port: ${obstacle}`);
  const folders = ['conformance', ...(run.suiteOnly ? [] : [`ports/${probe}`])];
  byLabel.set(
    labelOf(run),
    obstacle ? [] : runMocha(folders, 'dot', env, run.windows && process.platform !== 'win32'),
  );
  await session?.stop();
  await own?.stop();
}
finishWine();
await screen?.stop();

if (byLabel.size > 0) printTable(byLabel);
results.push(...[...byLabel.values()].flat());
const [passed, failed, skipped] = ['passed', 'failed', 'skipped'].map(
  (state) => results.filter((one) => one.state === state).length,
);
console.log(['', ...skippedPorts, `${passed} passed, ${failed} failed, ${skipped} skipped`].join('\n'));
// The workflow for Windows and macOS runs the ports that they have with CI set.
const isSkipped = ({ state }) => state === 'skipped';
const skippedInCi = process.env.CI
  ? skipped > 0 || skippedPorts.length > 0
  : WITHOUT_TOOLS && [...byLabel.values()].flat().some(isSkipped);
if (skippedInCi) console.log('In CI, nothing may be skipped.');
process.exitCode = failed > 0 || skippedInCi ? 1 : 0;
