# Usage: gtk4-icons.py FOLDER. Writes out the symbolic icons that GTK 4 holds as resources.
import pathlib
import sys

import gi

gi.require_version("Gtk", "4.0")
from gi.repository import Gio, Gtk

ICONS = "/org/gtk/libgtk/icons/"

Gtk.init()
for name in Gio.resources_enumerate_children(ICONS, 0):
    if "-symbolic" in name:
        pathlib.Path(sys.argv[1], name).write_bytes(Gio.resources_lookup_data(ICONS + name, 0).get_data())
