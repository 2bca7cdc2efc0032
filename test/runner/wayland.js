import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { scratchFolder } from '../support/files.js';
import { until } from '../support/until.js';
import { GTK4_ENVIRONMENT } from './ports.js';

/** Starts a headless compositor of our own, and gives the environment that makes GTK 4 its client. */
export async function startCompositor(command, ...args) {
  const folder = scratchFolder();
  const own = {
    XDG_RUNTIME_DIR: folder,
    XDG_CONFIG_HOME: folder,
    DISPLAY: '',
    DBUS_SESSION_BUS_ADDRESS: 'disabled:',
  };
  const wlroots = { WLR_BACKENDS: 'headless', WLR_RENDERER: 'pixman', WLR_LIBINPUT_NO_DEVICES: '1' };
  const server = spawn(command, args, {
    env: { ...process.env, ...own, ...wlroots, WAYLAND_DISPLAY: undefined },
    stdio: 'ignore',
  });
  const ended = once(server, 'exit');
  const kill = () => server.kill('SIGKILL');
  process.once('exit', kill);
  const socket = () => readdirSync(folder).find((name) => /^wayland-\d+$/.test(name));
  await until(command, socket);
  return {
    env: { ...own, ...GTK4_ENVIRONMENT, WAYLAND_DISPLAY: socket(), GDK_BACKEND: 'wayland' },
    async stop() {
      process.off('exit', kill);
      server.kill();
      const timer = setTimeout(kill, 5000);
      await ended;
      clearTimeout(timer);
    },
  };
}
