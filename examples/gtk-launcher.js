// A launcher's grid of the installed apps, through node-gtk. It follows installs and a switch of theme.
// Usage: node gtk-launcher.js [THEME] [SECONDS]
import { Icon } from 'iconport';
import { listApps, watchIcons } from 'iconport/desktop';
import { toPixbuf } from 'iconport/node-gtk';
import gi from 'node-gtk';

const [theme, seconds] = process.argv.slice(2);
const options = { theme: theme || undefined, size: 48 };
const Gtk = gi.require('Gtk', '3.0');
Gtk.init();
const window = new Gtk.Window({ title: 'Launcher', defaultWidth: 760, defaultHeight: 480 });
const [scroller, grid] = [
  new Gtk.ScrolledWindow(),
  new Gtk.FlowBox({ homogeneous: true, valign: Gtk.Align.START }),
];
scroller.add(grid);
window.add(scroller);
window.showAll();

// Node's event loop stays in charge, and gives GTK a turn every few milliseconds.
const turns = setInterval(() => {
  while (Gtk.eventsPending()) Gtk.mainIterationDo(false);
}, 8);
window.on('destroy', () => clearInterval(turns));

async function add({ name, path }) {
  const image = new Gtk.Image();
  grid.add(
    new Gtk.Button({ label: name, image, alwaysShowImage: true, imagePosition: Gtk.PositionType.TOP }),
  );
  const own = await Icon.promises.forApp(path, options).catch(() => undefined);
  image.setFromPixbuf(toPixbuf(own ?? (await Icon.promises.stock('application', options))));
  return own;
}
async function fill() {
  for (const cell of grid.getChildren()) cell.destroy();
  const icons = listApps()
    .sort((a, b) => a.name.localeCompare(b.name))
    .map(add);
  grid.showAll();
  const shown = await Promise.all(icons);
  console.log(
    `${shown.length} of ${icons.length} apps, ${shown.filter(Boolean).length} with an icon of their own`,
  );
}
watchIcons(fill);
await fill();
if (seconds) setTimeout(() => window.destroy(), seconds * 1000);
