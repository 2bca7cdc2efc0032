// How often a name leads to the same file as in GTK 4. docs/themes.md has the figures, and why the rest differ.
import { readdirSync, realpathSync } from 'node:fs';
import { basename } from 'node:path';
import { expect } from 'chai';
import { findIcon } from 'iconport/desktop';
import { python, requireGtk4 } from './gtk4.js';

/** A size, a scale, and the least percentage for Breeze. At 64 px GTK enlarges coarser art than ours. */
const SIZES = [
  [16, 1, 99],
  [22, 1, 99],
  [24, 1, 90],
  [32, 1, 99],
  [48, 1, 90],
  [64, 1, 40],
  [16, 2, 80],
  [24, 2, 98],
];

const realPath = (file) => (file ? realpathSync.native(file) : '');

for (const theme of ['Adwaita', 'breeze'])
  describe(`agreement with GTK 4 on ${theme}`, function () {
    this.timeout(300_000);
    let names;
    before(function () {
      requireGtk4(this);
      const files = readdirSync(`/usr/share/icons/${theme}`, { recursive: true });
      names = [
        ...new Set(files.filter((file) => file.endsWith('.svg')).map((file) => basename(file, '.svg'))),
      ];
      expect(names.length).to.be.above(500);
    });

    for (const [size, scale, leastOfBreeze] of SIZES)
      it(`picks the same file at ${size} px and ${scale}x`, () => {
        const files = String(python('gtk4-lookup.py', [theme, size, scale], names.join('\n'))).split('\n');
        const agreed = names.filter(
          (name, index) => realPath(findIcon(name, { theme, size, scale })) === realPath(files[index]),
        );
        const percent = (100 * agreed.length) / names.length;
        console.log(`    ${agreed.length} of ${names.length} agree (${percent.toFixed(2)} %)`);
        expect(percent).to.be.at.least(theme === 'breeze' ? leastOfBreeze : 99);
      });
  });
