import type { Command } from './command.js';
import { print, printJson } from './terminal.js';

export const ports: Command = {
  summary: 'Name the port that is chosen here, and say why others were passed over',
  operands: [],
  flags: { json: { about: 'print an object with name and skipped' } },
  async run(_, flags) {
    // Importing it is what chooses. No other command needs a port.
    const { port } = await import('../index.js');
    if (flags.json) printJson(port);
    else
      print([
        `${port.name}: chosen`,
        ...port.skipped.map(({ name, reason }) => `${name}: passed over, since ${reason}`),
      ]);
  },
};
