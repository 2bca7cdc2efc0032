// For a process of its own, whose GTK 4 is a client of a Wayland compositor.
import { setTimeout } from 'node:timers/promises';
import { expect } from 'chai';
import { bind } from '../../support/native.js';
import { gtk } from './probe.js';

const more = bind('libgtk-4.so.1', [
  'int g_main_context_iteration(void *, int)',
  'const char *g_type_name_from_instance(void *)',
]);

export function openWindow() {
  expect(gtk.gtk_init_check()).to.not.equal(0);
  expect(more.g_type_name_from_instance(gtk.gdk_display_get_default())).to.equal('GdkWaylandDisplay');
  const window = gtk.gtk_window_new();
  gtk.gtk_window_present(window);
  return window;
}

/** Waits for the compositor's answers. If one is a protocol error, GTK ends the process. */
export function handleEvents() {
  gtk.gdk_display_sync(gtk.gdk_display_get_default());
  for (let left = 1000; left > 0 && more.g_main_context_iteration(null, 0); left--);
}

/** Handles events until `look` gives something, for 20 seconds at most. */
export async function eventually(look) {
  for (let left = 200; left > 0; left--) {
    handleEvents();
    const seen = look();
    if (seen) return seen;
    await setTimeout(100);
  }
  return undefined;
}
