import { expect } from 'chai';
import { Icon } from 'iconport';
import { GdkPixbuf, Pixmap } from 'iconport/ffi-napi';
import { createRequire } from 'node:module';
import { probe } from '../ports/gtk/probe.js';
import { expectThrows } from '../support/errors.js';
import { expectPixels, gradient, mapPixels, pixelAt } from '../support/pictures.js';

const ffi = createRequire(import.meta.url)('ffi-napi');
const gdk = ffi.Library('libgdk_pixbuf-2.0.so.0', {
  gdk_pixbuf_get_width: ['int', [GdkPixbuf]],
  gdk_pixbuf_flip: [GdkPixbuf, [GdkPixbuf, 'int']],
  gdk_pixbuf_new_from_file: [GdkPixbuf, ['string', 'pointer']],
  g_object_ref: [GdkPixbuf, [GdkPixbuf]],
  g_type_check_instance_cast: [GdkPixbuf.borrowed, [GdkPixbuf, 'size_t']],
  gdk_pixbuf_get_type: ['size_t', []],
});

const icon = Icon.fromImage(gradient());
expect(gdk.gdk_pixbuf_get_width(icon)).to.equal(21);
expect(gdk.gdk_pixbuf_new_from_file('missing.png', null)).to.equal(null);
expect(() => gdk.gdk_pixbuf_get_width('text')).to.throw(TypeError);
expectThrows(() => GdkPixbuf.set(Buffer.alloc(8), 0, new Icon()), 'NOT_OK');

const flipped = gdk.gdk_pixbuf_flip(icon, 1);
expectPixels(
  flipped.toImage(),
  mapPixels(gradient(), (_, x, y) => pixelAt(gradient(), 20 - x, y)),
);
const again = gdk.g_object_ref(icon);
const borrowed = gdk.g_type_check_instance_cast(icon, gdk.gdk_pixbuf_get_type());
const frees = [flipped, icon].map((one) => probe.watch(one.getPixbuf()));
for (const one of [flipped, again, icon]) one.dispose();
expect(frees.map((count) => count())).to.deep.equal([1, 1]);
expectPixels(borrowed.toImage(), gradient());

const x11 = ffi.Library('libX11.so.6', {
  XOpenDisplay: ['pointer', ['pointer']],
  XGetGeometry: ['int', ['pointer', Pixmap, ...Array(7).fill('pointer')]],
});
const [width, rest] = [Buffer.alloc(4), Buffer.alloc(8)];
x11.XGetGeometry(x11.XOpenDisplay(null), borrowed, rest, rest, rest, width, rest, rest, rest);
expect(width.readUInt32LE()).to.equal(21);
console.log('done');
