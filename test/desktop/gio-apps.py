# Prints the apps that Gio would show in a menu, as listApps gives them.
import json

from gi.repository import Gio

shown = [app for app in Gio.AppInfo.get_all() if app.should_show()]
apps = [{'id': app.get_id(), 'name': app.get_name(), 'path': app.get_filename()} for app in shown]
print(json.dumps(sorted(apps, key=lambda app: app['id'])))
