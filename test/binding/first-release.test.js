// The first release, built from the history, as the copy that an app may still have.
import { execFileSync } from 'node:child_process';
import { symlinkSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { takesWhatIsOf } from '../port/other-copy.js';
import { ROOT, scratchFolder } from '../support/files.js';
import { requireTool, runs } from '../support/tools.js';

const FIRST_RELEASE = '0778951';

describe('with a copy of the first release', () => {
  let generic;
  before(function () {
    requireTool(this, runs('git', '-C', ROOT, 'cat-file', '-e', FIRST_RELEASE), 'the whole git history');
    const cwd = scratchFolder();
    const options = { cwd, stdio: 'pipe', timeout: 240_000 };
    execFileSync('git', ['-C', ROOT, 'archive', '-o', join(cwd, 'source.tar'), FIRST_RELEASE], options);
    execFileSync('tar', ['-xf', 'source.tar'], options);
    symlinkSync(join(ROOT, 'node_modules'), join(cwd, 'node_modules'));
    execFileSync(process.execPath, ['scripts/build.js'], options);
    generic = createRequire(join(cwd, 'package.json'))('iconport/generic');
  });

  takesWhatIsOf(() => generic);
});
