import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import { findThemeIcon } from '../../lib/src/desktop/index.js';
import { at, onUnix, useSandbox } from './sandbox.js';

const gtkSettings = (theme) => `[Settings]\ngtk-icon-theme-name = ${theme}\n`;
const XFCE_SETTINGS = `<channel name="xsettings"><property name="Net" type="empty">
  <property name="ThemeName" type="string" value="Other"/>
  <property name="IconThemeName" type="string" value="Chosen"/></property></channel>`;

describe("the user's theme", function () {
  this.timeout(30_000);
  const box = useSandbox();
  const themeInUse = (size = 16) => findThemeIcon(['app'], at(size)).split(path.sep).at(-3);
  const tool = (name, script) => box.write(`bin/${name}`, `#!/bin/sh\n${script}\n`, 0o755);
  beforeEach(() => {
    process.env.PATH = box.folder('bin');
    for (const name of ['Chosen', 'Other', 'Adwaita', 'hicolor']) box.theme(name, { icons: ['16/app.png'] });
  });

  it('is Adwaita where nothing is set, and hicolor without Adwaita', () => {
    expect(themeInUse()).to.equal('Adwaita');
    fs.rmSync(box.path('usr/icons/Adwaita'), { recursive: true });
    process.env.XDG_CURRENT_DESKTOP = 'sway';
    expect(themeInUse()).to.equal('hicolor');
  });

  for (const [file, content] of [
    ['home/.config/gtk-3.0/settings.ini', gtkSettings('Chosen')],
    ['home/.config/gtk-4.0/settings.ini', gtkSettings('"Chosen"')],
    ['etc/gtk-3.0/settings.ini', gtkSettings('Chosen')],
    ['home/.gtkrc-2.0', 'gtk-icon-theme-name="Chosen"\n'],
  ]) {
    it(`comes from ${file}`, () => {
      box.write(file, content);
      expect(themeInUse()).to.equal('Chosen');
    });
  }

  for (const [desktop, file, content] of [
    ['KDE', 'kdeglobals', '[General]\nTheme=Other\n[Icons]\nTheme=Chosen\n'],
    ['KDE', 'kdedefaults/kdeglobals', '[Icons][$i]\nTheme[$i]=Chosen\n'],
    ['XFCE', 'xfce4/xfconf/xfce-perchannel-xml/xsettings.xml', XFCE_SETTINGS],
    ['LXQt', 'lxqt/lxqt.conf', '[General]\nicon_theme=Chosen\n'],
    ['LXDE', 'lxsession/LXDE/desktop.conf', '[GTK]\nsNet/IconThemeName=Chosen\n'],
  ]) {
    it(`comes from ${file} before GTK's settings, on ${desktop} only`, () => {
      box.write('home/.config/gtk-3.0/settings.ini', gtkSettings('Other'));
      box.write(`home/.config/${file}`, content);
      expect(themeInUse()).to.equal('Other');
      process.env.XDG_CURRENT_DESKTOP = desktop;
      expect(themeInUse()).to.equal('Chosen');
    });
  }

  for (const theme of ['Absent', '../icons/Other']) {
    it(`is not ${theme}, though the settings say so`, () => {
      box.write('home/.config/gtk-3.0/settings.ini', gtkSettings(theme));
      expect(themeInUse()).to.equal('Adwaita');
    });
  }

  for (const [desktop, command, args] of [
    ['ubuntu:GNOME', 'gsettings', 'get org.gnome.desktop.interface icon-theme'],
    ['X-Cinnamon', 'gsettings', 'get org.cinnamon.desktop.interface icon-theme'],
    ['MATE', 'dconf', 'read /org/mate/desktop/interface/icon-theme'],
  ]) {
    onUnix(`comes from one run of ${command} on ${desktop}`, () => {
      tool(command, `echo "$*" >> "$HOME/runs"; echo "'Chosen'"`);
      process.env.XDG_CURRENT_DESKTOP = desktop;
      expect([themeInUse(16), themeInUse(32)]).to.deep.equal(['Chosen', 'Chosen']);
      expect(fs.readFileSync(box.path('home/runs'), 'utf8')).to.equal(`${args}\n`);
    });
  }

  onUnix('is found though gsettings hangs and a settings file is a pipe', () => {
    tool('gsettings', 'exec sleep 600');
    process.env.PATH += ':/usr/bin:/bin';
    box.pipe('home/.config/gtk-3.0/settings.ini');
    process.env.XDG_CURRENT_DESKTOP = 'GNOME';
    expect(themeInUse()).to.equal('Adwaita');
  });
});
