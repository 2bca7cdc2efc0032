# Usage: gtk4-lookup.py THEME SIZE SCALE < names. Prints the file that GTK 4 chooses for each name, or an empty line.
import sys

import gi

gi.require_version("Gtk", "4.0")
from gi.repository import Gtk

Gtk.init()
theme = Gtk.IconTheme(theme_name=sys.argv[1])
for name in sys.stdin.read().splitlines():
    file = theme.lookup_icon(name, None, int(sys.argv[2]), int(sys.argv[3]), 0, 0).get_file()
    print(file and file.get_path() or "")
