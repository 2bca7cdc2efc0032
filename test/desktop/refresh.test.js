import fs from 'node:fs';
import { expect } from 'chai';
import { findIconOfId } from '../../lib/src/apps/ids.js';
import { currentEnvironment } from '../../lib/src/desktop/environment.js';
import { lookUpIcon } from '../../lib/src/desktop/theme/lookup.js';
import { userTheme } from '../../lib/src/desktop/theme/user-theme.js';
import { at, useSandbox } from './sandbox.js';

describe('what is installed while the program runs', () => {
  const box = useSandbox();
  const find = (name) => lookUpIcon([name], at(16, { theme: 'Mine' }));
  beforeEach(() => {
    box.theme('Mine', { icons: ['16/old.png'] });
    box.theme('hicolor', { icons: ['16/other.png'] });
    box.wait(60);
  });

  for (const place of [
    'usr/icons/hicolor/16/new.png',
    'usr/pixmaps/new.png',
    'home/.local/share/icons/hicolor/16/new.png',
    'home/.local/share/flatpak/exports/share/icons/hicolor/16/new.png',
    'flatpak/exports/share/icons/hicolor/16/new.png',
  ]) {
    it(`is found after five seconds: ${place}`, () => {
      fs.utimesSync(box.path('usr/icons/hicolor/16'), 1, 1);
      expect(find('new')).to.equal(undefined);
      const file = box.write(place);
      box.wait(2);
      expect(find('new')).to.equal(undefined);
      box.wait(3);
      expect(find('new')).to.equal(file);
    });
  }

  it('replaces what an upgrade removed', () => {
    fs.utimesSync(box.path('usr/icons/Mine/16'), 1, 1);
    fs.renameSync(find('old'), box.path('usr/icons/Mine/16/old.svg'));
    box.wait(5);
    expect(find('old')).to.equal(box.path('usr/icons/Mine/16/old.svg'));
  });

  it("follows an edit in place of a desktop entry, and of the user's settings", () => {
    const write = (icon, theme) => {
      box.write('usr/applications/app.desktop', `[Desktop Entry]\nIcon=${icon}\n`);
      box.write('etc/gtk-3.0/settings.ini', `[Settings]\ngtk-icon-theme-name=${theme}\n`);
    };
    const read = () => [findIconOfId(['app']).iconKey, userTheme(currentEnvironment())];
    write('old', 'Mine');
    expect(read()).to.deep.equal(['old', 'Mine']);
    for (const values of [
      ['old', 'hicolor'],
      ['other', 'hicolor'],
    ]) {
      if (values[0] === 'old')
        box.write('etc/gtk-3.0/settings.ini', '[Settings]\ngtk-icon-theme-name=hicolor\n');
      else write(...values);
      box.wait(5);
      expect(read()).to.deep.equal(values);
    }
  });

  it('leaves the caches alone where nothing changed', () => {
    find('new');
    const environment = currentEnvironment();
    box.wait(5);
    expect(currentEnvironment()).to.equal(environment);
  });
});
