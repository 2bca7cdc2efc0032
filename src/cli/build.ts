import { type Art, readArt } from '../build/art.js';
import { BUILD_TARGETS, PLAIN_FILE_NAME, buildFromArt, isPlainFileName } from '../build/build-icons.js';
import { resolveLimits } from '../image/limits.js';
import { IconError } from '../support/errors.js';
import { quote } from '../support/printable.js';
import { type Command, type Flags, UsageError, parseInteger, requiredTextOf, textOf } from './command.js';
import { mapWithProgress, print, warn } from './terminal.js';

function listOf(flags: Flags, name: string): string[] | undefined {
  return textOf(flags, name)
    ?.split(',')
    .map((item) => item.trim());
}

export const build: Command = {
  summary: 'Write every icon file that an app ships, from PNG, SVG or other art',
  operands: ['SOURCE...'],
  flags: {
    out: { value: 'DIR', required: true, about: 'the folder to write into' },
    name: { value: 'NAME', about: "the files' name. Default: icon" },
    sizes: { value: 'LIST', about: 'the sizes of the ICO and the hicolor tree, like 16,32,256' },
    for: { value: 'LIST', about: `some of ${BUILD_TARGETS.join(',')}. Default: all` },
  },
  run(sources, flags) {
    const name = textOf(flags, 'name');
    if (name !== undefined && !isPlainFileName(name))
      throw new UsageError(`--name takes ${PLAIN_FILE_NAME}, not ${quote(name)}`);
    const sizes = listOf(flags, 'sizes')?.map((text) => parseInteger('sizes', text));
    const targets = listOf(flags, 'for')?.map((text) => {
      const target = BUILD_TARGETS.find((one) => one === text);
      if (!target) throw new UsageError(`--for takes ${BUILD_TARGETS.join(', ')}, not ${quote(text)}`);
      return target;
    });
    const art = mapWithProgress(sources, String, (source) => readArt(source, resolveLimits())).filter(
      (one): one is Art => !(one instanceof IconError),
    );
    if (art.length === 0) return;
    const { files, warnings } = buildFromArt(art, {
      out: requiredTextOf(flags, 'out'),
      name,
      sizes,
      for: targets,
    });
    print(files);
    warnings.forEach(warn);
  },
};
