// Symbolic icons in a colour, held against GTK 4's own drawing and against their own shapes.
import { mkdirSync, readdirSync, realpathSync, symlinkSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect } from 'chai';
import { Icon, clearThemeCache } from 'iconport/generic';
import { gapBetween } from '../renderers/chromium.js';
import { scratchFolder } from '../support/files.js';
import { useTheme } from '../support/theme.js';
import { python, requireGtk4 } from './gtk4.js';

const [SIDE, TOLERANCE] = [64, 20];
const COLOURS = ['#eeddaa', '#cc0000', '#f5793e', '#4e9a06', '#3584e4'];

/** Each file once, however many names link to it. */
function symbolicIn(folder) {
  const names = readdirSync(folder, { recursive: true }).filter((name) =>
    /-symbolic(-ltr|-rtl)?\.svg$/.test(name),
  );
  return [...new Set(names.map((name) => realpathSync(join(folder, name))))];
}

describe('symbolic icons in a colour', function () {
  this.timeout(600_000);
  const theme = useTheme({});
  before(function () {
    requireGtk4(this);
  });

  /** Gives each file a symbolic name in the theme. A theme's icon goes to librsvg, and a file to the guarded renderer. */
  function renderersFor(set, files) {
    const folder = join(process.env.XDG_DATA_HOME, 'icons', theme, 'any');
    const nameOf = (index) => `${set}${index}-symbolic`;
    mkdirSync(folder, { recursive: true });
    files.forEach((file, index) => symlinkSync(file, join(folder, `${nameOf(index)}.svg`)));
    clearThemeCache();
    return Object.entries({
      librsvg: (index, colour) => Icon.fromTheme(nameOf(index), { theme, size: SIDE, colour }),
      guarded: (index, colour) => Icon.fromFile(join(folder, `${nameOf(index)}.svg`), { size: SIDE, colour }),
    }).map(([name, load]) => [name, (index, colour) => load(index, colour).toImage().data]);
  }

  function expectAsGtk(set, files, leastShare) {
    const all = python('gtk4-symbolic.py', [String(SIDE), ...COLOURS], files.join('\n'));
    const length = SIDE * SIDE * 4;
    expect(files.length).to.be.above(100);
    for (const [renderer, draw] of renderersFor(set, files)) {
      const differing = files
        .filter(
          (_, index) =>
            gapBetween(draw(index, COLOURS[0]), all.subarray(index * length, (index + 1) * length)) >
            TOLERANCE,
        )
        .map((file) => basename(file));
      console.log(
        `    ${set}, ${renderer}: ${files.length - differing.length} of ${files.length} agree. ${differing.join(' ')}`,
      );
      expect(1 - differing.length / files.length, renderer).to.be.at.least(leastShare);
    }
  }

  it("are as GTK draws them, for GTK's own", () => {
    const folder = scratchFolder();
    python('gtk4-icons.py', [folder]);
    expectAsGtk('gtk', symbolicIn(folder), 0.95);
  });

  it("are as GTK draws them, for Adwaita's", () =>
    expectAsGtk('adwaita', symbolicIn('/usr/share/icons/Adwaita'), 0.99));

  it("keep their shapes, for Breeze's", () => {
    const files = symbolicIn('/usr/share/icons/breeze');
    expect(files.length).to.be.above(1000);
    for (const [renderer, draw] of renderersFor('breeze', files)) {
      const changed = files.filter((_, index) => {
        const [plain, coloured] = [draw(index), draw(index, COLOURS[0])];
        return plain.some((value, at) => at % 4 === 3 && Math.abs(value - coloured[at]) > TOLERANCE);
      });
      console.log(
        `    breeze, ${renderer}: ${files.length - changed.length} of ${files.length} keep their shape`,
      );
      expect(changed, renderer).to.deep.equal([]);
    }
  });
});
