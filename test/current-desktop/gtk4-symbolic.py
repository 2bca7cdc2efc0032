# Usage: gtk4-symbolic.py SIDE COLOUR... < paths. Writes the RGBA that GTK 4 draws for each symbolic icon.
# The colours are those of the foreground, an error, a warning, a success and an accent.
import sys

import gi

gi.require_version("Gtk", "4.0")
from gi.repository import Gdk, Gio, Graphene, Gsk, Gtk


def parsed(text):
    colour = Gdk.RGBA()
    colour.parse(text)
    return colour


Gtk.init()
side = int(sys.argv[1])
colours = [parsed(text) for text in sys.argv[2:]]
renderer = Gsk.CairoRenderer()
renderer.realize(None)
for path in sys.stdin.read().splitlines():
    snapshot = Gtk.Snapshot()
    icon = Gtk.IconPaintable.new_for_file(Gio.File.new_for_path(path), side, 1)
    icon.snapshot_symbolic(snapshot, side, side, colours)
    node = snapshot.to_node()
    if node is None:
        sys.stdout.buffer.write(bytes(side * side * 4))
        continue
    downloader = Gdk.TextureDownloader.new(renderer.render_texture(node, Graphene.Rect().init(0, 0, side, side)))
    downloader.set_format(Gdk.MemoryFormat.R8G8B8A8)
    sys.stdout.buffer.write(downloader.download_bytes()[0].get_data())
renderer.unrealize()
