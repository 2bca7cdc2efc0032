"""What GTK 3 and Gio answer. Reads a JSON request on standard input and prints JSON. Needs no display."""
import json
import sys

import gi

gi.require_version("Gtk", "3.0")
from gi.repository import Gio, Gtk

request = json.load(sys.stdin)
theme = Gtk.IconTheme.new()
theme.set_custom_theme(request["theme"])


def file_of(info):
    return info.get_filename() if info else None


def describe(path):
    info = Gio.File.new_for_path(path).query_info("standard::content-type,standard::icon", 0, None)
    icon = theme.lookup_by_gicon(info.get_icon(), request["size"], 0)
    return {"type": info.get_content_type(), "icon": file_of(icon)}


if "files" in request:
    answers = [describe(path) for path in request["files"]]
else:
    answers = [file_of(theme.lookup_icon(*lookup, 0)) for lookup in request["lookups"]]
json.dump(answers, sys.stdout)
