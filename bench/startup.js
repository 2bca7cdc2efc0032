import { execFileSync } from 'node:child_process';
import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, scratchFile, scratchFolder } from '../test/support/files.js';
import { formatTime, printHead, printRow, race, verdict } from './measure.js';

const folder = scratchFolder();
mkdirSync(join(folder, 'node_modules'));
for (const [name, target] of [
  ['iconport', ROOT],
  ['koffi', join(ROOT, 'node_modules/koffi')],
]) {
  symlinkSync(target, join(folder, 'node_modules', name));
}

// Extra certificates are parsed at every start, and would flatter the ratio.
const env = { ...process.env, ICONPORT_PORT: 'gtk', NODE_EXTRA_CA_CERTS: undefined };
function start(name, source) {
  const file = scratchFile(`${name}.mjs`, source, folder);
  return () => execFileSync(process.execPath, [file], { env });
}

const { node, ...times } = await race(
  {
    node: start('empty', ''),
    codecs: start('codecs', "import 'iconport/codecs';"),
    gtk: start('gtk', "import 'iconport';"),
    floor: start(
      'floor',
      "process.getBuiltinModule('module').createRequire(import.meta.url)('koffi').load('libgdk_pixbuf-2.0.so.0');",
    ),
  },
  101,
);
printHead(`Start-up, beside ${formatTime(node)} for an empty module`, 'import', 'adds', 'share', 'goal');
for (const [label, time, goal] of [
  ['iconport/codecs', times.codecs, 35],
  ['iconport on gtk', times.gtk, 100],
  ['koffi and gdk-pixbuf alone', times.floor],
]) {
  const share = (time / node - 1) * 100;
  printRow(
    label,
    formatTime(time - node),
    `${share.toFixed(0)} %`,
    goal ? verdict(`under ${goal} %`, share < goal) : '',
  );
}
