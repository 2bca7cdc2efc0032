// A GTK 3 window, through node-gtk. Usage: node node-gtk-window.js [SECONDS]
import { IconBundle } from 'iconport';
import { toPixbuf } from 'iconport/node-gtk';
import gi from 'node-gtk';

const Gtk = gi.require('Gtk', '3.0');
const GLib = gi.require('GLib', '2.0');
Gtk.init();

const bundle = IconBundle.fromFile(new URL('icons/app.svg', import.meta.url));
const window = new Gtk.Window({ title: 'GTK', defaultWidth: 212, defaultHeight: 122 });
window.setIconList([16, 32, 48].map((size) => toPixbuf(bundle.getIcon(size))));
window.add(Gtk.Image.newFromPixbuf(toPixbuf(bundle.getIcon(64))));
bundle.dispose();

window.on('destroy', () => Gtk.mainQuit());
window.showAll();
console.log('shown');
if (process.argv[2])
  GLib.timeoutAdd(0, process.argv[2] * 1000, () => {
    window.destroy();
    return false;
  });
Gtk.main();
