// The conformance rules on GTK 4 under Wayland, for node:test.
import { it } from 'node:test';
import { conformanceRules } from 'iconport/conformance';
import * as port from 'iconport/gtk';
import { handleEvents, openWindow } from '../ports/gtk4/on-wayland.js';
import { probe } from '../ports/gtk4/probe.js';

// It also starts GTK, which a cursor needs.
probe.closeWindow(openWindow());

const rules = conformanceRules(port, {
  ...probe,
  wrongHandles: probe.badHandles,
  canvas: probe.whiteCanvas,
  windows: {
    open: openWindow,
    close: probe.closeWindow,
    // No compositor gives an icon's pixels back exactly. These are GTK's textures, once the compositor has taken them.
    read(window) {
      handleEvents();
      const bundle = port.getWindowIcon(window);
      return [...bundle].map((icon) => icon.toImage());
    },
  },
});
for (const { title, run } of rules) it(title, run);
