import { FrameChooser, expectSize, ranked } from '../codecs/choose.js';
import { type Rgb, rgbAt } from '../image/colour/colour.js';
import { drawOver, paint } from '../image/effects/composite.js';
import type { Frame } from '../image/image.js';
import { resolveLimits } from '../image/limits.js';
import { sizeWithin } from '../image/resample/resample.js';
import { FIRST_ICON } from '../sources/file.js';
import { aboutFile } from '../support/errors.js';
import { type Command, integerOf, textOf } from './command.js';
import { COLOUR_FLAG, SCHEME_FLAG, colourOf, schemeOf } from './drawing-flags.js';
import { THEME_FLAG } from './find.js';
import { inputOf, openInput } from './input.js';
import { warn } from './terminal.js';

const CHEQUERS = [0xcccccc, 0x999999];
const CHEQUER_SIDE = 4;
const LARGEST_SIDE = 64;
const [FOREGROUND, BACKGROUND] = [38, 48];
const CUBE_LEVELS = [0, 95, 135, 175, 215, 255];

function trueColour(colour: Rgb): string {
  return `2;${colour >> 16};${(colour >> 8) & 255};${colour & 255}`;
}

/** The nearest in the 6 by 6 by 6 cube of a 256-colour terminal. */
function cubeColour(colour: Rgb): string {
  const level = (shift: number): number => {
    const distances = CUBE_LEVELS.map((value) => Math.abs(value - ((colour >> shift) & 255)));
    return distances.indexOf(Math.min(...distances));
  };
  return `5;${16 + 36 * level(16) + 6 * level(8) + level(0)}`;
}

/** Each character cell shows two pixels: an upper half block, and the ground below it. */
function toBlocks(frame: Frame, codeOf: (colour: Rgb) => string): string {
  const { width, height } = frame;
  const picture = paint(
    frame,
    (x, y) => CHEQUERS[(Math.floor(x / CHEQUER_SIDE) + Math.floor(y / CHEQUER_SIDE)) % 2],
  );
  drawOver(picture, frame, 0, 0);
  const pen = (layer: number, x: number, y: number): string =>
    y < height ? `\x1b[${layer};${codeOf(rgbAt(picture.data, (y * width + x) * 4))}m` : '';
  let text = '';
  for (let y = 0; y < height; y += 2) {
    for (let x = 0; x < width; x++) text += `${pen(FOREGROUND, x, y)}${pen(BACKGROUND, x, y + 1)}▀`;
    text += '\x1b[0m\n';
  }
  return text;
}

export const show: Command = {
  summary: 'Draw an icon in the terminal',
  details: 'Transparent parts show as a chequerboard.',
  examples: ['app.svg --size 32'],
  operands: ['FILE'],
  flags: {
    size: { value: 'N', about: 'the width and height in pixels. Default: what fits the terminal, up to 64' },
    colour: COLOUR_FLAG,
    scheme: SCHEME_FLAG,
    theme: THEME_FLAG,
  },
  run([operand], flags) {
    const side = integerOf(flags, 'size');
    const colour = colourOf(flags, 'colour');
    const scheme = schemeOf(flags);
    const input = inputOf(operand, FIRST_ICON, { size: side, theme: textOf(flags, 'theme'), scheme });
    const limits = resolveLimits();
    const { entries } = openInput(input, limits, {
      colour,
      scheme,
      onWarning: (text) => warn(`${input.file}: ${text}`),
    });
    const { isTTY, columns, rows } = process.stdout;
    const room = {
      width: Math.min(LARGEST_SIDE, columns || Infinity),
      height: Math.min(LARGEST_SIDE, rows > 1 ? 2 * (rows - 1) : Infinity),
    };
    const fitting = entries.filter(({ width, height }) => width <= room.width && height <= room.height);
    const { width, height } = ranked(fitting, {}).at(0) ?? sizeWithin(ranked(entries, {})[0], room);
    const desired = side === undefined ? { width, height } : expectSize('size', side);
    const frame = aboutFile(input.file, () => new FrameChooser(entries, limits).frameAt(desired));
    process.stdout.write(
      toBlocks(frame, isTTY && process.stdout.getColorDepth() < 24 ? cubeColour : trueColour),
    );
  },
};
