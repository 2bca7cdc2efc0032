// Usage: node mocha.js RESULTS.json REPORTER FOLDER...
// Runs the tests in the folders, on Linux or under Wine, and writes each one's outcome.
import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Mocha from 'mocha';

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
  .run(() => writeFileSync(resultsFile, JSON.stringify(results)))
  .on('pass', record('passed'))
  .on('fail', record('failed'))
  .on('pending', record('skipped'));
