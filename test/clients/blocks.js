// The code in the README and the docs. A comment above a block says what to do with it:
//   <!-- run: msw gtk -->    run it on those ports. Without a comment, on gtk
//   <!-- run: test -->       run it under node:test
//   <!-- run: empty -->      run it, and then its page's commands, in a project that holds no file
//   <!-- file: name -->      save it for the page's later blocks
//   <!-- binding: what -->   bindings.test.js takes it, or if `what` starts with `addon`, test/binding/ does
//   <!-- run: no -->         nothing
import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../support/files.js';

const PAGES = [
  'README.md',
  ...readdirSync(join(ROOT, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const BLOCK = /(?:<!-- (run|file|binding): (.*) -->\n+)?```(js|sh|cpp|python|cmake)\n([^]*?)```/g;

export const BLOCKS = PAGES.flatMap((page) =>
  [...readFileSync(join(ROOT, page), 'utf8').matchAll(BLOCK)].map(
    ([, kind = 'run', how = 'gtk', language, source], index) => ({
      page,
      title: `${page}, block ${index + 1}`,
      kind,
      how,
      language,
      source,
    }),
  ),
);
