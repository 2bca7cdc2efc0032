import { expect } from 'chai';
import { GdkPixbuf } from 'iconport/ffi-napi';
import { Icon, drawIcon, setWindowIcon } from 'iconport/gtk';
import { secondCopy } from '../../port/other-copy.js';
import { expectThrows } from '../../support/errors.js';
import { expectPixels, gradient, mapPixels, picture, pixelAt } from '../../support/pictures.js';
import { runScript } from '../../support/process.js';
import { iconByXprop } from '../../support/screen.js';
import { requireTool, runs } from '../../support/tools.js';
import { gdk, gtk, probe } from './probe.js';

function adopted(pixbuf) {
  const icon = new Icon();
  expect(icon.createFromPixbuf(pixbuf)).to.equal(true);
  return icon;
}

describe('the gtk port', () => {
  it("passes another copy's icon through the type for ffi-napi, and takes its handle back with no reference to spare", () => {
    const theirs = secondCopy()('iconport/gtk').Icon.fromImage(gradient());
    const cell = Buffer.alloc(8);
    GdkPixbuf.set(cell, 0, theirs);
    expectPixels(probe.read(cell.readBigUInt64LE()), gradient());

    const frees = probe.watch(theirs.getPixbuf());
    cell.writeBigUInt64LE(gdk.g_object_ref(theirs.getPixbuf()));
    const ours = GdkPixbuf.get(cell, 0);
    expect([theirs, ours].map((icon) => (icon.dispose(), frees()))).to.deep.equal([0, 1]);
  });

  it('adopts a pixbuf without alpha, whose rows are padded', () => {
    const pixbuf = probe.make(gradient(5, 4), 3);
    expect(gdk.gdk_pixbuf_get_rowstride(pixbuf)).to.equal(16);
    const icon = adopted(Number(pixbuf));
    expect(icon.getDepth()).to.equal(24);
    expectPixels(
      icon.toImage(),
      mapPixels(gradient(5, 4), ([r, g, b]) => [r, g, b, 255]),
    );
  });

  it("adopts a part of a larger pixbuf, with that one's stride", () => {
    const part = gdk.gdk_pixbuf_new_subpixbuf(probe.make(gradient()), 17, 10, 4, 3);
    expectPixels(
      adopted(part).toImage(),
      picture(4, 3, (x, y) => pixelAt(gradient(), x + 17, y + 10)),
    );
  });

  it('drops only its own reference', () => {
    const icon = Icon.fromImage(gradient());
    const pixbuf = gdk.g_object_ref(icon.getPixbuf());
    const frees = probe.watch(pixbuf);
    icon.dispose();
    expectPixels(probe.read(pixbuf), gradient());
    gdk.g_object_unref(pixbuf);
    expect(frees()).to.equal(1);
  });

  it('refuses to draw on what is no cairo_t', function () {
    requireTool(this, probe.canOpenWindows(), 'GTK 3 and a display');
    const icon = Icon.fromImage(gradient());
    for (const target of [icon.getPixbuf(), probe.openWindow(), probe.whiteCanvas(1, 1).surface, 8n])
      expectThrows(() => drawIcon(target, icon), 'BAD_HANDLE', 'not a cairo_t');
  });

  it('refuses a texture beside GTK 3, and loads no GTK 4', function () {
    requireTool(this, probe.canOpenWindows(), 'GTK 3 and a display');
    const icon = Icon.fromImage(gradient());
    expectThrows(() => icon.getTexture(), 'UNSUPPORTED', 'this process has GTK 3');
    expect(new Icon().createFromTexture(icon.getPixbuf())).to.equal(false);
    expect(process.report.getReport().sharedObjects.join()).to.not.include('libgtk-4');
  });

  it('frees a forgotten icon at exit', () => {
    const { stdout, stderr } = runScript(`
      import { Icon } from 'iconport/gtk';
      import { probe } from './test/ports/gtk/probe.js';
      globalThis.kept = new Icon(4, 4);
      const frees = probe.watch(kept.getPixbuf());
      process.on('exit', () => console.log(frees()));`);
    expect([stdout, stderr]).to.deep.equal(['1\n', '']);
  });

  it('loads GTK only for a window', () => {
    const { stdout } = runScript(`
      import { Icon } from 'iconport';
      new Icon(4, 4).getPixbuf();
      console.log(process.report.getReport().sharedObjects.filter((file) => /libgtk|libgdk_pixbuf/.test(file)).length);`);
    expect(stdout).to.equal('1\n');
  });

  it('survives workers that each load gdk-pixbuf and end, with none on the main thread', () => {
    const { stdout, stderr, status } = runScript(`
      import { once } from 'node:events';
      import { Worker } from 'node:worker_threads';
      for (let round = 0; round < 3; round++) {
        const workers = [0, 1].map(() => new Worker('new (require("iconport").Icon)(4, 4).getPixbuf()', { eval: true, execArgv: [] }));
        console.log(String(await Promise.all(workers.map((worker) => once(worker, 'exit')))));
      }`);
    expect([stdout, stderr, status]).to.deep.equal(['0,0\n'.repeat(3), '', 0]);
  });

  it('puts an icon on a real window, where xprop reads it', function () {
    requireTool(this, probe.canOpenWindows() && runs('xprop', '-version'), 'GTK 3, a display and xprop');
    const window = probe.openWindow();
    gtk.gtk_widget_show_now(window);
    const id = String(gtk.gdk_x11_window_get_xid(gtk.gtk_widget_get_window(window)));
    const shown = (icon) => {
      setWindowIcon(window, icon);
      icon.dispose();
      gtk.gdk_display_sync(gtk.gdk_display_get_default());
      return iconByXprop('-id', id);
    };
    expect(shown(new Icon(1024, 1024)).width).to.equal(256);
    expectPixels(shown(Icon.fromImage(gradient())), gradient());
    expectThrows(() => setWindowIcon(probe.make(gradient()), new Icon(4, 4)), 'BAD_HANDLE', 'GtkWindow');
    probe.closeWindow(window);
  });
});
