import { embedIcon } from '../build/embed-icon.js';
import { type Command, textOf } from './command.js';
import { print, warn } from './terminal.js';

export const embed: Command = {
  summary: "Set a Windows program's icon, on any system",
  operands: ['ICON', 'PROGRAM.exe'],
  flags: {
    out: { value: 'FILE', about: 'write here, and leave the program as it is' },
    'drop-signature': { about: 'allow a signed program, which loses its signature' },
  },
  run([icon, program], flags) {
    const { files, warnings } = embedIcon(icon, program, {
      out: textOf(flags, 'out'),
      dropSignature: flags['drop-signature'] === true,
    });
    print(files);
    warnings.forEach(warn);
  },
};
