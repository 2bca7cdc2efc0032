// iconport uses koffi past its documents. These tests fail if one of those paths is no longer taken.
import { cpSync, mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { requireGtk } from '../desktop/sandbox.js';
import { ROOT, scratchFile, scratchFolder } from '../support/files.js';
import { runNode, runScript } from '../support/process.js';
import { WITHOUT_TOOLS, requireTool } from '../support/tools.js';

const env = { ICONPORT_PORT: 'gtk' };

/** The weak reference is a callback of the app's, which iconport's own call to free the pixbuf reaches. */
const APP = `
  import { Icon } from 'iconport';
  import koffi from 'koffi';
  Icon.fromFile(${JSON.stringify(join(ROOT, 'examples/icons/app.png'))}).getPixbuf();
  const before = koffi.config().resident_async_pools;
  const { sync_stack_size } = koffi.config({ sync_stack_size: 2 ** 21 });
  const icon = new Icon(4, 4);
  const pixbuf = icon.getPixbuf();
  const watch = koffi.load('libgobject-2.0.so.0').func('void g_object_weak_ref(void *, void *, void *)');
  let freed = 0;
  watch(pixbuf, koffi.register(() => void freed++, koffi.pointer(koffi.proto('void', ['void *', 'void *']))), null);
  icon.dispose();
  console.log(before < 32, sync_stack_size, freed);`;

if (process.platform === 'linux' && !WITHOUT_TOOLS)
  describe("the app's koffi", () => {
    before(function () {
      requireTool(this, runScript("import 'iconport'", { env }).status === 0, 'the gtk port does not start');
    });

    it('keeps its settings open, and its callbacks work', () => {
      expect(runScript(APP, { env })).to.include({ stdout: 'true 2097152 1\n', stderr: '' });
    });

    it("does so where it is another copy than iconport's", () => {
      const app = scratchFolder();
      const ours = join(app, 'node_modules/iconport');
      for (const name of ['dist', 'package.json'])
        cpSync(join(ROOT, name), join(ours, name), { recursive: true });
      mkdirSync(join(ours, 'node_modules'));
      for (const name of ['koffi', '@koromix']) {
        symlinkSync(join(ROOT, 'node_modules', name), join(ours, 'node_modules', name));
        cpSync(join(ROOT, 'node_modules', name), join(app, 'node_modules', name), { recursive: true });
      }
      expect(runNode([scratchFile('app.mjs', APP, app)], { env })).to.include({
        stdout: 'true 2097152 1\n',
        stderr: '',
      });
    });

    it('has no pools of ours left beside it by a worker that drew off its thread', function () {
      requireGtk(this, '/usr/share/icons/breeze/index.theme');
      const { stdout } = runScript(
        `
        import { once } from 'node:events';
        import { readFileSync } from 'node:fs';
        import { Worker } from 'node:worker_threads';
        const job = "import('iconport').then(({ Icon }) => Promise.all(Array.from({ length: 40 }, (_, i) => Icon.promises.fromTheme('folder', { theme: 'breeze', size: 20 + i }))))";
        const mappings = [];
        for (let i = 0; i < 8; i++) {
          await once(new Worker(job, { eval: true, execArgv: [] }), 'exit');
          mappings.push(readFileSync('/proc/self/maps', 'utf8').split('\\n').length);
        }
        console.log(mappings[7] - mappings[3]);`,
        { env },
      );
      // The pools are about 70 mappings a worker.
      expect(parseInt(stdout)).to.be.below(60);
    });

    it('is not loaded by iconport, which starts the addon alone, and once', () => {
      const { stdout } = runScript(
        `import { createRequire } from 'node:module';
        const { dlopen } = process;
        let starts = 0;
        process.dlopen = (...args) => (starts++, dlopen(...args));
        const { Icon } = await import('iconport');
        (await Icon.promises.stock('folder').catch(() => new Icon(1, 1))).getPixbuf();
        console.log(starts, Object.keys(createRequire(import.meta.url).cache).filter((file) => /node_modules.*koffi/.test(file)));`,
        { env },
      );
      expect(stdout).to.equal('1 []\n');
    });
  });
