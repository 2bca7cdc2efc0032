// Asking GTK 4 itself, by the scripts beside this file.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { requireTool, runs } from '../support/tools.js';

const PYTHON = '/usr/bin/python3';

export function requireGtk4(test) {
  const check = 'import gi; gi.require_version("Gtk", "4.0"); from gi.repository import Gtk; Gtk.Svg';
  requireTool(test, runs(PYTHON, '-c', check), 'the Python bindings of GTK 4.22 or later');
}

export const python = (script, args, input) =>
  execFileSync(PYTHON, [join(import.meta.dirname, script), ...args], {
    input,
    maxBuffer: 2 ** 28,
    stdio: 'pipe',
    timeout: 120_000,
  });
