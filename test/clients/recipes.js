// Runs one of the manual's programs, and reads its icon from outside.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { expect } from 'chai';
import { Icon } from 'iconport/generic';
import { scratchFile, scratchFolder } from '../support/files.js';
import { expectPixels, mapPixels } from '../support/pictures.js';
import { BLOCKS } from './blocks.js';
import { startTrayHost } from './tray-host.js';

export const blocksFor = (what) => {
  const blocks = BLOCKS.filter(({ kind, how }) => kind === 'binding' && how === what);
  expect(blocks, what).to.not.have.length(0);
  return blocks;
};

/** Runs the program until `look` sees pictures, and checks that each is the art at its size. */
export async function expectArtIn(cwd, source, look, env) {
  const child = spawn(process.execPath, [scratchFile('program.js', source, cwd)], {
    cwd,
    env: { ...process.env, TMPDIR: scratchFolder(), DBUS_SESSION_BUS_ADDRESS: 'disabled:', ...env },
    stdio: ['ignore', 'ignore', 'inherit'],
    // A group of its own, since a binding may start a program.
    detached: true,
  });
  const ended = once(child, 'exit');
  let images = [];
  for (let left = 600; left > 0 && images.length === 0 && child.exitCode === null; left--) {
    await setTimeout(100);
    images = await look().catch(() => []);
  }
  expect(child.exitCode, 'the exit code of a program that should still run').to.equal(null);
  process.kill(-child.pid, 'SIGKILL');
  await ended;
  expect(images).to.not.have.length(0);
  // A toolkit may premultiply on the way, so this compares what shows.
  const shown = (image) => mapPixels(image, ([r, g, b, a]) => [...[r, g, b].map((c) => (c * a) / 255), a]);
  // Slint premultiplies a window's icon twice, whatever it is made from.
  const kept = (image) => (source.includes('slint-ui') ? shown(shown(image)) : image);
  for (const image of images) {
    const art = Icon.fromFile(join(cwd, 'app.svg'), { size: image.width }).toImage();
    expectPixels(shown(image), shown(kept(art)), 2);
  }
  return images.map(({ width }) => width);
}

/** `cwd` is a project that has dbus-next. */
export async function onTray(cwd, source, picturesOf) {
  const host = await startTrayHost(createRequire(join(cwd, 'x'))('dbus-next'));
  try {
    const look = async () => picturesOf(await host.read());
    return await expectArtIn(cwd, source, look, { DBUS_SESSION_BUS_ADDRESS: host.address });
  } finally {
    await host.stop();
  }
}
