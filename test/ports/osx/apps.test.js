import { symlinkSync } from 'node:fs';
import { expect } from 'chai';
import { Icon, IconBundle, getWindowIcon, setWindowIcon } from 'iconport/osx';
import { xmlPlist } from '../../apps/samples.js';
import { expectThrows } from '../../support/errors.js';
import { scratchFile, scratchFolder } from '../../support/files.js';
import { BLUE, RED, expectPixels, solid } from '../../support/pictures.js';
import { application, isApple, probe } from './probe.js';

describe('other programs, on osx', () => {
  const same = (icon, other) => expectPixels(icon.toImage(), other.toImage());

  it("gives each size of a window's icon, and the application's", () => {
    const window = probe.openWindow();
    setWindowIcon(window, [Icon.fromImage(solid(16, RED)), Icon.fromImage(solid(64, BLUE))]);
    const icons = [...getWindowIcon(window)];
    expect(icons).to.have.length(2);
    expectPixels(icons[0].toImage(), solid(16, RED));
    expectPixels(icons[1].toImage(), solid(64, BLUE));
    probe.closeWindow(window);
    expect(getWindowIcon(application()).isOk()).to.equal(true);
    expectThrows(() => getWindowIcon(0), 'BAD_HANDLE');
  });

  it("gives NSWorkspace's icon for a type, and for a bundle that has only an Assets.car", () => {
    same(Icon.forType('.txt'), Icon.forFile(scratchFile('a.txt', 'text')));
    same(Icon.forType('application/pdf'), Icon.forType('.pdf'));
    const root = scratchFolder();
    scratchFile('A.app/Contents/Info.plist', xmlPlist({ CFBundleIconName: 'AppIcon' }), root);
    scratchFile('A.app/Contents/Resources/Assets.car', '', root);
    same(Icon.forApp(`${root}/A.app`), Icon.forFile(`${root}/A.app`));
    symlinkSync('A.app', `${root}/B.app`);
    same(Icon.forApp(`${root}/B.app`), Icon.forFile(`${root}/A.app`));
    same(IconBundle.forApp(`${root}/A.app`).getIcon(32), Icon.forFile(`${root}/A.app`));
  });

  it('says that an app or a process is not there', () => {
    expectThrows(() => Icon.forApp('org.example.none'), 'ICON_NOT_FOUND', 'org.example.none');
    expectThrows(() => Icon.forProcess(2 ** 31 - 1), 'BAD_HANDLE');
  });

  if (isApple) {
    it('finds an app by its bundle id', () => {
      same(Icon.forApp('com.apple.finder'), Icon.forFile('/System/Library/CoreServices/Finder.app'));
    });
  }
});
