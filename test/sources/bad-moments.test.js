import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { expect } from 'chai';
import { encode } from 'iconport/codecs';
import { Icon } from 'iconport/generic';
import { hasUnixDesktop } from '../../lib/src/host/platform.js';
import { useSandbox } from '../desktop/sandbox.js';
import { expectThrows } from '../support/errors.js';
import { ROOT } from '../support/files.js';
import { BLUE, GREEN, RED, expectPixels, solid } from '../support/pictures.js';

const svgOf = (body) => `<svg xmlns="http://www.w3.org/2000/svg" width="16" height="16">${body}</svg>`;

/** Prints what each call gives, first with no descriptor to spare if `isShort`, and then with them freed. */
const scriptOf = (calls, isShort) => `
  import { createHash } from 'node:crypto';
  import fs from 'node:fs';
  import { Cursor, Icon, IconBundle } from 'iconport/generic';
  import * as desktop from 'iconport/desktop';
  const describe = (made) => made?.toBuffer ? createHash('sha1').update(made.toBuffer()).digest('hex') : JSON.stringify(made);
  const outcomeOf = (call) => Promise.resolve().then(call).then(describe, (error) => error.code);
  const outcomes = [];
  for (const call of [${calls.map((call) => `() => ${call}`)}]) {
    const held = [];
    try {
      while (${isShort}) held.push(fs.openSync('/dev/null', 'r'));
    } catch {}
    const first = await outcomeOf(call);
    held.forEach((descriptor) => fs.closeSync(descriptor));
    outcomes.push([first, await outcomeOf(call)]);
  }
  console.log(JSON.stringify(outcomes));`;

function run(calls, isShort) {
  const args = [
    '-c',
    'ulimit -n 64; exec "$0" --input-type=module -e "$1"',
    process.execPath,
    scriptOf(calls, isShort),
  ];
  const { stdout, stderr } = spawnSync('sh', args, { cwd: ROOT, encoding: 'utf8', timeout: 60_000 });
  expect(stdout, stderr).to.not.equal('');
  return JSON.parse(stdout);
}

if (hasUnixDesktop())
  describe('a moment with no file descriptor to spare', () => {
    const box = useSandbox();
    beforeEach(() => {
      const png = (name, colour) => box.write(`usr/icons/${name}.png`, encode(solid(16, colour), 'png'));
      box.theme('Mine', { inherits: 'Parent' });
      box.theme('Parent');
      png('Mine/16/own', RED);
      png('Mine/16/unknown', BLUE);
      png('Parent/16/application-pdf', GREEN);
      png('hicolor/16x16/apps/app', BLUE);
      box.write('usr/icons/Mine/16/disc.svg', svgOf('<circle cx="8" cy="8" r="6.3" fill="teal"/>'));
      box.write('usr/icons/Mine/cursors/arrow', encode(solid(16, RED), 'xcursor'));
      box.write('usr/mime/globs2', '50:application/pdf:*.paper\n');
      box.write('usr/mime/magic', 'MIME-Magic\0\n[50:application/pdf]\n>0=\0\x02%P\n');
      box.write(
        'usr/applications/app.desktop',
        '[Desktop Entry]\nType=Application\nIcon=app\nStartupWMClass=Alias\n',
      );
      box.write('home/nameless', '%PDF');
      box.write('bin/gsettings', `#!/bin/sh\necho "'Mine'"\n`, 0o755);
      Object.assign(process.env, {
        XDG_CURRENT_DESKTOP: 'GNOME',
        PATH: `${box.path('bin')}:${process.env.PATH}`,
      });
    });

    it('is the same where a disk falters at a stat', () => {
      const { statSync } = fs;
      fs.statSync = (file, ...rest) => {
        if (file.endsWith('globs2')) throw Object.assign(new Error('stale file handle'), { code: 'ESTALE' });
        return statSync(file, ...rest);
      };
      try {
        expectThrows(() => Icon.forType('.paper', { size: 16 }), 'READ_FAILED');
      } finally {
        fs.statSync = statSync;
      }
      expectPixels(Icon.forType('.paper', { size: 16 }).toImage(), solid(16, GREEN));
    });

    const CALLS = [
      "Icon.fromTheme('own')",
      "Icon.forType('.paper')",
      "Icon.forApp('app')",
      "Icon.forApp('Alias', { size: 20 })",
      "Icon.forFile(process.env.HOME + '/nameless', { size: 24 })",
      "Icon.fromTheme('disc')",
      "IconBundle.fromTheme('app')",
      "Cursor.fromTheme('arrow')",
      'Icon.fromBuffer(Buffer.from(\'<svg xmlns="http://www.w3.org/2000/svg"><circle r="9"/></svg>\'))',
      'Icon.fromBuffer(Buffer.from(\'<svg><text y="12">a</text></svg>\'))',
      'desktop.listApps()',
    ];
    for (const [how, calls] of Object.entries({
      'at once': CALLS,
      'in the other order': CALLS.toReversed(),
      'by promise': CALLS.map((call) => call.replace('.', '.promises.')),
    }))
      it(`is READ_FAILED, and the next call succeeds: ${how}`, () => {
        const sound = run(calls, false).map(([first]) => first);
        expect(sound.filter((outcome) => /^[A-Z_]+$/.test(outcome))).to.deep.equal([]);
        expect(run(calls, true)).to.deep.equal(sound.map((outcome) => ['READ_FAILED', outcome]));
      });
  });
