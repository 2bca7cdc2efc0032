import fs from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { scratchFile, scratchFolder } from '../support/files.js';
import { CLI, runNode } from '../support/process.js';

/** Presses Ctrl+C while a file is being flushed, as on a slow disk. */
const PRELOAD = `require('node:fs').fsyncSync = () => {
  process.kill(process.pid, 'SIGINT');
  for (const end = Date.now() + 10_000; Date.now() < end; );
};`;

// Windows has no signals: there, `kill` ends a process outright.
if (process.platform !== 'win32')
  describe('Ctrl+C in the command', () => {
    const [png, ico] = ['png', 'ico'].map((type) => `examples/icons/app.${type}`);
    for (const [name, args] of Object.entries({
      convert: (out) => ['convert', png, join(out, 'a.ico')],
      'convert --out': (out) => ['convert', png, ico, '--type', 'bmp', '--out', out],
      build: (out) => ['build', png, '--for', 'windows', '--out', out],
    }))
      it(`ends ${name} by that signal, and leaves no draft`, () => {
        const out = scratchFolder();
        const { signal } = runNode(['-r', scratchFile('slow-disk.cjs', PRELOAD), CLI, ...args(out)]);
        const files = fs.readdirSync(out, { recursive: true }).filter((file) => file.includes('.'));
        expect([signal, files]).to.deep.equal(['SIGINT', []]);
      });
  });
