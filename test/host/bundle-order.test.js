// The lazy parts add cycles to the modules that ship, and the bundler makes each `const` a `var`. A value that is
// read too early is then undefined, with no error.
import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import ts from 'typescript';
import { ENTRY_POINTS } from '../../scripts/entry-points.js';
import { ROOT, scratchFile, scratchFolder } from '../support/files.js';
import { runNode } from '../support/process.js';

function withoutVars(text) {
  const file = ts.createSourceFile('chunk.js', text, ts.ScriptTarget.Latest);
  const starts = new Set(file.statements.filter(ts.isVariableStatement).map((node) => node.getStart(file)));
  return text.replace(/\bvar\b/g, (word, at) => (starts.has(at) ? 'let' : word));
}

describe('the bundled modules', function () {
  this.timeout(60_000);

  it('read no value before it is made', () => {
    const folder = scratchFolder();
    scratchFile('package.json', readFileSync(join(ROOT, 'package.json')), folder);
    for (const name of readdirSync(join(ROOT, 'dist')).filter((file) => file.endsWith('.js')))
      scratchFile(`dist/${name}`, withoutVars(readFileSync(join(ROOT, 'dist', name), 'utf8')), folder);
    for (const name of [...ENTRY_POINTS.map((entry) => entry.name), 'cli']) {
      const args = [join(folder, 'dist', `${name}.js`), '--help'];
      const { stderr, status } = runNode(args, { env: { ICONPORT_PORT: 'generic' } });
      expect([name, stderr, status]).to.deep.equal([name, '', 0]);
    }
  });
});
