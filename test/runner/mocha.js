// Usage: node mocha.js RESULTS.json REPORTER FOLDER...
// Runs the tests in the folders, on Linux or under Wine, and writes each one's outcome.
import fs, { readdirSync, writeFileSync } from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { join } from 'node:path';
import Mocha from 'mocha';

// Wine lets anyone make a link, and Windows does not.
if (process.platform === 'win32' && process.env.TEST_WITHOUT_TOOLS) {
  fs.symlinkSync = () => {
    throw Object.assign(new Error('EPERM: operation not permitted, symlink'), { code: 'EPERM' });
  };
  syncBuiltinESMExports();
}

const [resultsFile, reporter, ...folders] = process.argv.slice(2);
const mocha = new Mocha({
  reporter,
  timeout: 300_000,
  slow: Infinity,
  forbidOnly: true,
  grep: process.env.TEST_GREP,
});
for (const folder of folders) {
  for (const name of readdirSync(folder).sort())
    if (name.endsWith('.test.js')) mocha.addFile(join(folder, name));
}
await mocha.loadFilesAsync();

const results = [];
const record = (state) => (test) =>
  results.push({ rule: test.titlePath()[0], file: test.file ?? test.parent.file, state });
mocha
  .run(() => {
    writeFileSync(resultsFile, JSON.stringify(results));
    // A test that has timed out may leave a process or a timer behind, which would hold this one open for ever.
    setTimeout(() => {
      console.log(`The tests have ended, but these remain: ${process.getActiveResourcesInfo().join(', ')}`);
      process.exit(1);
    }, 60_000).unref();
  })
  .on('pass', record('passed'))
  .on('fail', record('failed'))
  .on('pending', record('skipped'));
