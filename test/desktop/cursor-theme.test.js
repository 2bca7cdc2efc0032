import path from 'node:path';
import { expect } from 'chai';
import { encode } from 'iconport/codecs';
import { Cursor } from 'iconport/generic';
import { findThemeCursor, userCursorSize } from '../../lib/src/desktop/cursor-theme.js';
import { runNow } from '../../lib/src/host/steps.js';
import { expectThrows } from '../support/errors.js';
import { GREEN, solid } from '../support/pictures.js';
import { withEnvironment } from '../support/process.js';
import { onUnix, useSandbox } from './sandbox.js';

const fileOf = (name, theme) => runNow(findThemeCursor(name, theme));

describe('the Xcursor theme search', () => {
  const box = useSandbox();
  const put = (theme, name, base = 'usr/icons') => box.write(`${base}/${theme}/cursors/${name}`);
  const inherit = (theme, parents) =>
    box.write(`usr/icons/${theme}/index.theme`, `[Icon Theme]\nInherits = ${parents}\n`);

  it('goes through the parents depth first, and then the default theme, though they loop', () => {
    inherit('A', 'B;C, ../up');
    inherit('B', 'D:A');
    inherit('default', 'E');
    const files = [put('A', 'own', 'home/.icons'), put('D', 'deep'), put('C', 'side'), put('E', 'last')];
    for (const loser of [
      ['A', 'own'],
      ['C', 'deep'],
      ['E', 'side'],
      ['up', 'far', 'usr'],
    ])
      put(...loser);
    expect(['own', 'deep', 'side', 'last'].map((name) => fileOf(name, 'A'))).to.deep.equal(files);
    expectThrows(() => fileOf('far', 'A'), 'ICON_NOT_FOUND', '"A", "B", "D", "C", "default", "E"');
  });

  it('follows XCURSOR_PATH, XCURSOR_THEME and XCURSOR_SIZE', () => {
    put('A', 'arrow');
    const file = put('A', 'arrow', 'home/mine');
    withEnvironment({ XCURSOR_PATH: '~/mine', XCURSOR_THEME: 'A', XCURSOR_SIZE: '40' }, () => {
      expect([fileOf('arrow'), userCursorSize()]).to.deep.equal([file, 40]);
    });
    withEnvironment({ XCURSOR_SIZE: 'big' }, () => expect(userCursorSize()).to.equal(24));
  });

  it('takes no name that climbs out of the theme', () => {
    put('A', 'arrow');
    for (const args of [
      ['../cursors/arrow', 'A'],
      ['arrow', '../icons/A'],
      ['..', 'A'],
    ])
      expectThrows(() => fileOf(...args), 'INVALID_ARGUMENT');
    withEnvironment({ XCURSOR_THEME: '../icons/A' }, () =>
      expectThrows(() => fileOf('arrow'), 'ICON_NOT_FOUND'),
    );
  });
});

describe("the user's cursor theme", () => {
  const box = useSandbox();
  const themeInUse = () =>
    withEnvironment({ XCURSOR_THEME: '' }, () => fileOf('arrow').split(path.sep).at(-3));
  beforeEach(() => {
    process.env.PATH = box.folder('bin');
    for (const theme of ['Chosen', 'default']) box.write(`usr/icons/${theme}/cursors/arrow`);
  });

  for (const [desktop, file, content] of [
    ['KDE', 'kcminputrc', '[Mouse]\ncursorTheme=Chosen\n'],
    [
      'XFCE',
      'xfce4/xfconf/xfce-perchannel-xml/xsettings.xml',
      '<property name="CursorThemeName" value="Chosen"/>',
    ],
    ['LXQt', 'lxqt/session.conf', '[Mouse]\ncursor_theme=Chosen\n'],
    ['LXDE', 'lxsession/LXDE/desktop.conf', '[GTK]\nsGtk/CursorThemeName=Chosen\n'],
    ['sway', 'gtk-3.0/settings.ini', '[Settings]\ngtk-cursor-theme-name=Chosen\n'],
  ])
    it(`comes from ${file} on ${desktop}, unless XCURSOR_THEME is set`, () => {
      box.write(`home/.config/${file}`, content);
      process.env.XDG_CURRENT_DESKTOP = desktop;
      expect(themeInUse()).to.equal('Chosen');
      withEnvironment({ XCURSOR_THEME: 'default' }, () => expect(fileOf('arrow')).to.include('default'));
    });

  onUnix('comes from gsettings on GNOME', () => {
    box.write('bin/gsettings', `#!/bin/sh\n[ "$3" = cursor-theme ] && echo "'Chosen'"\n`, 0o755);
    process.env.XDG_CURRENT_DESKTOP = 'GNOME';
    expect(themeInUse()).to.equal('Chosen');
  });
});

describe("KDE's SVG cursors", () => {
  const box = useSandbox();
  const folder = 'usr/icons/K/cursors_scalable/wait';
  const step = (filename) => ({ filename, nominal_size: 24, hotspot_x: 4, hotspot_y: 6.5, delay: 30 });
  const describeAt = async (size) =>
    [
      Cursor.fromTheme('wait', { theme: 'K', size }),
      await Cursor.promises.fromTheme('wait', { theme: 'K', size }),
    ].map((cursor) =>
      cursor
        .getFrames()
        .map(({ width, hotspot, delay, data }) =>
          [width, hotspot.x, hotspot.y, delay, ...data.subarray(0, 3)].join(),
        ),
    );
  beforeEach(() => {
    for (const fill of ['red', 'blue'])
      box.write(
        `${folder}/${fill}.svg`,
        `<svg xmlns="http://www.w3.org/2000/svg" width="32" height="32"><rect width="32" height="32" fill="${fill}"/></svg>`,
      );
    box.write(`${folder}/metadata.json`, JSON.stringify([step('red.svg'), step('blue.svg')]));
  });

  it('are drawn at any size, with their hotspots and delays', async () => {
    const steps = ['128,16,26,30,255,0,0', '128,16,26,30,0,0,255'];
    expect(await describeAt(96)).to.deep.equal([steps, steps]);
  });

  it('give way to an Xcursor picture of that size, and to any where they are broken', async () => {
    box.write('usr/icons/K/cursors/wait', encode(solid(24, GREEN), 'xcursor'));
    const widthAt = async (size) => (await describeAt(size)).map(([first]) => Number.parseInt(first));
    expect([await widthAt(24), await widthAt(48)]).to.deep.equal([
      [24, 24],
      [64, 64],
    ]);
    box.write(`${folder}/metadata.json`, '[');
    expect(await widthAt(48)).to.deep.equal([24, 24]);
  });

  it('are refused where the description is broken, or leads out of their folder', () => {
    for (const steps of [
      [],
      {},
      [null],
      [step('../wait/red.svg')],
      [{ ...step('red.svg'), nominal_size: 0 }],
    ]) {
      box.write(`${folder}/metadata.json`, JSON.stringify(steps));
      expectThrows(() => Cursor.fromTheme('wait', { theme: 'K' }), 'CORRUPT', 'metadata.json');
    }
  });
});
