// The workflows can't be run here, so they are linted, and held against what they call.
import { readFileSync, readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { expect } from 'chai';
import { installApart } from '../runner/install-apart.js';
import { RUNS } from '../runner/ports.js';
import { ROOT } from '../support/files.js';

const FOLDER = join(ROOT, '.github/workflows');
/** GitHub has added these since the linter's build for npm. */
const NEWER_RUNNERS = /^label "(windows-11-arm|macos-15-intel)" is unknown/;

describe('the GitHub workflows', () => {
  for (const name of readdirSync(FOLDER)) {
    const text = readFileSync(join(FOLDER, name), 'utf8');

    it(`${name} passes actionlint`, async () => {
      const modules = installApart(join(ROOT, 'test/clients/lint'));
      const { createLinter } = createRequire(import.meta.url)(join(modules, 'actionlint/node.cjs'));
      const faultsIn = async (source) =>
        (await createLinter())(source, name)
          .map(({ message }) => message)
          .filter((message) => !NEWER_RUNNERS.test(message));
      expect(await faultsIn(text)).to.deep.equal([]);
      expect(await faultsIn(text.replace('github.ref', 'github.rev')), 'it sees a fault').to.have.length(1);
    });

    it(`${name} names only scripts and runs that exist`, () => {
      const { scripts } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
      expect(scripts).to.include.keys([...new Set(text.match(/(?<=npm run )\S+/g))]);
      const parts = (text.match(/(?<=runner\/main\.js ).*/g) ?? []).flatMap((line) => line.split(' '));
      expect(RUNS.map((run) => run.label ?? run.port)).to.include.members([...new Set(parts)]);
    });
  }
});
