// Jest and Vitest run a test in a realm of its own, with their own `require`, and may fake the timers.
import { expect } from 'chai';
import { scratchFile } from '../support/files.js';
import { RUNTIMES, WHOLE_JOB, jobFolder, newProject, runProgram, toolAt } from './user-project.js';

const MODULES = { iconport: 'iconport', codecs: 'iconport/codecs', fs: 'node:fs' };
const REQUIRES = Object.entries(MODULES).map(([name, id]) => `const ${name} = require('${id}');`);
const IMPORTS = Object.entries(MODULES).map(([name, id]) => `import * as ${name} from '${id}';`);
const testsWith = (faker) => `
  for (const isFaked of [false, true])
    test('the whole job, with faked timers: ' + isFaked, async () => {
      if (isFaked) ${faker}.useFakeTimers();
      iconport.clearThemeCache();
      expect(await wholeJob({ iconport, codecs, fs }, process.env.XDG_DATA_HOME)).toEqual(${JSON.stringify(WHOLE_JOB)});
    }, 60000);`;
const IMPORT_JOB = "import wholeJob from './whole-job.cjs';";

describe("an app's tests", function () {
  this.timeout(900_000);
  let project, files;

  before(() => {
    [project, files] = [newProject(), jobFolder()];
    // Two files, since a runner may load the package again in the same process.
    for (const name of ['a', 'b'])
      for (const [file, lines] of Object.entries({
        'jest-cjs.test.js': [...REQUIRES, "const wholeJob = require('./whole-job.cjs');", testsWith('jest')],
        'jest-esm.test.mjs': [...IMPORTS, IMPORT_JOB, 'const { jest } = import.meta;', testsWith('jest')],
        'vitest.test.mjs': [...IMPORTS, IMPORT_JOB, testsWith('vi')],
      }))
        scratchFile(`${name}-${file}`, lines.join('\n'), project);
  });

  async function expectToPass(node, args) {
    const env = { XDG_DATA_HOME: files, NO_COLOR: '1' };
    const { stdout, stderr, status } = await runProgram(node, args, { cwd: project, env });
    expect(stdout + stderr, stdout + stderr).to.match(/Tests:? +4 passed/);
    expect(status, stderr).to.equal(0);
  }

  const jest = (name) => [toolAt(`${name}/bin/jest.js`), '--runInBand', '--no-watchman'];
  for (const name of ['jest', 'jest29']) {
    it(`pass under ${name}, as CommonJS`, () => expectToPass(process.execPath, [...jest(name), 'jest-cjs']));

    it(`pass under ${name}, as ES modules`, () =>
      expectToPass(process.execPath, ['--experimental-vm-modules', ...jest(name), '--testRegex=jest-esm']));
  }

  it('pass under jest in jsdom, on Node 24', () =>
    expectToPass(toolAt(RUNTIMES['Node 24'][0]), [
      ...jest('jest'),
      `--env=${toolAt('jest-environment-jsdom/build/index.js')}`,
      'jest-cjs',
    ]));

  for (const pool of ['forks', 'threads', 'vmThreads', 'vmForks'])
    it(`pass under Vitest's ${pool}`, () =>
      expectToPass(process.execPath, [
        toolAt('vitest/vitest.mjs'),
        ...['run', '--globals', '--maxWorkers=1', `--pool=${pool}`, 'vitest.test'],
      ]));
});
