import type { Art } from '../build/art.js';
import { buildFromArt } from '../build/build-icons.js';
import {
  type BuildOptions,
  LARGEST_MARGIN,
  PLAIN_FILE_NAME,
  PLATE_TARGETS,
  isPlainFileName,
  settingsOf,
} from '../build/options.js';
import { ART_ROLES, type ArtRole } from '../build/roles.js';
import { BUILD_TARGETS, DEFAULT_TARGETS } from '../build/targets/index.js';
import { hexColour } from '../image/colour/colour.js';
import { IconError } from '../support/errors.js';
import { quote } from '../support/printable.js';
import {
  type Command,
  type Flags,
  UsageError,
  asUsage,
  choiceOf,
  listOf,
  pairsOf,
  parseInteger,
  repeatsOf,
  requiredTextOf,
  textOf,
} from './command.js';
import { COLOUR_FLAG, PIXEL_ART_FLAG, colourOf } from './drawing-flags.js';
import { artOf } from './input.js';
import { PIPE } from './pipes.js';
import { pipeSheet, sheetOf } from './sheet.js';
import { mapWithProgress, print, warn } from './terminal.js';

function rolesOf(flags: Flags): BuildOptions['art'] {
  const art: Partial<Record<ArtRole, string[]>> = {};
  for (const pair of repeatsOf(flags, 'art')) {
    const [, role, file] = /^([^=]*)=(.+)$/s.exec(pair) ?? [];
    if (!file) throw new UsageError(`--art takes ROLE=FILE, like tray=glyph.svg, not ${quote(pair)}`);
    (art[choiceOf('art', role, ART_ROLES)] ??= []).push(file);
  }
  return art;
}

/** The library's form of the flag's colour. */
function hexOf(flags: Flags, name: string): string | undefined {
  const colour = colourOf(flags, name);
  return colour === undefined ? undefined : hexColour(colour);
}

export const build: Command = {
  summary: 'Write the icon files that an app ships, for each platform',
  details:
    'SOURCE is an SVG, a large PNG or any other picture. Several sources are one picture at several sizes. A target is a platform to write files for.',
  examples: [
    'app.svg --out icons --name app',
    'app.svg --out icons --for macos,pwa,android --plate macos --sheet sheet.png',
    'app.svg --out icons --for windows,tray --art tray=app.ico',
  ],
  operands: ['SOURCE...'],
  flags: {
    out: { value: 'DIR', required: true, about: 'the folder to write into' },
    for: {
      value: 'LIST',
      about: `the targets, from ${BUILD_TARGETS.join(', ')}. Default: ${DEFAULT_TARGETS.join(',')}`,
    },
    name: { value: 'NAME', about: "the icon files' name, without an extension. Default: icon" },
    sizes: { value: 'LIST', about: 'the sizes for windows and linux, like 16,32,256' },
    background: {
      value: 'COLOUR',
      about:
        "the colour under icons that must be opaque, like 143f8f or navy. Default: the art's own background, or else white",
    },
    margin: {
      value: 'TARGET=PIXELS,...',
      about: 'clear space on each side, in pixels of a 1024 px icon, like linux=64',
    },
    plate: {
      value: 'LIST',
      about: `the targets whose icon is put on Apple's rounded square, from ${PLATE_TARGETS.join(', ')}`,
    },
    trim: {
      value: 'LIST',
      about: 'the targets for which the art loses its own clear margin and shadow, like windows,tray',
    },
    art: {
      value: 'ROLE=FILE',
      repeats: true,
      about:
        'other art for one role: a target; the foreground, background or monochrome layer; ios-dark or ios-tinted. It can be repeated',
    },
    colour: COLOUR_FLAG,
    'pixel-art': PIXEL_ART_FLAG,
    sheet: {
      value: 'OUT.png',
      about: "also write a preview, on light and dark backgrounds and under the platforms' masks",
    },
  },
  run(sources, flags) {
    const name = textOf(flags, 'name');
    if (name !== undefined && !isPlainFileName(name))
      throw new UsageError(`--name takes ${PLAIN_FILE_NAME}, not ${quote(name)}`);
    const sheet = sheetOf(flags);
    const margins = pairsOf(flags, 'margin', BUILD_TARGETS);
    const options: BuildOptions = {
      out: requiredTextOf(flags, 'out'),
      name,
      sizes: listOf(flags, 'sizes')?.map((text) => parseInteger('sizes', text)),
      for: listOf(flags, 'for')?.map((text) => choiceOf('for', text, BUILD_TARGETS)),
      background: hexOf(flags, 'background'),
      colour: hexOf(flags, 'colour'),
      plate: listOf(flags, 'plate')?.map((text) => choiceOf('plate', text, PLATE_TARGETS)),
      trim: listOf(flags, 'trim')?.map((text) => choiceOf('trim', text, BUILD_TARGETS)),
      art: rolesOf(flags),
      pixelArt: flags['pixel-art'] === true,
      margin: Object.fromEntries(
        margins.map(([target, text]) => [target, parseInteger('margin', text, 0, LARGEST_MARGIN)]),
      ),
      sheet: sheet === PIPE ? undefined : sheet,
    };
    const settings = asUsage(() => settingsOf(options));
    const art = mapWithProgress(sources, String, (source) => artOf(source, settings)).filter(
      (one): one is Art => !(one instanceof IconError),
    );
    if (art.length === 0) return;
    const { files, warnings, drawSheet } = buildFromArt(art, settings, (source, reading) =>
      artOf(source as string, reading),
    );
    if (sheet === PIPE) pipeSheet(drawSheet());
    else print(files);
    warnings.forEach(warn);
  },
};
