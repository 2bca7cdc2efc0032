import { type Rgb, hexColour, rgbAt } from '../../image/colour/colour.js';
import { type Frame, MASK_THRESHOLD } from '../../image/image.js';
import { coloursOf, hasHoles } from '../../image/colour/palette.js';
import { encodeUtf8 } from '../../support/text.js';
import type { WriteSettings } from '../codec.js';
import { unsupported } from '../errors.js';

// Nothing that C or a careless reader gives a meaning: no quote, backslash, trigraph or comment mark.
const KEY_CHARACTERS =
  " .+@#$%&=-;>,')!~{]^(_:<[}|1234567890abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
const MOST_COLOURS = 1 << 20;
const HOLE = -1;

function keyOf(index: number, keyWidth: number): string {
  let key = '';
  for (let rest = index; key.length < keyWidth; rest = Math.floor(rest / KEY_CHARACTERS.length)) {
    key += KEY_CHARACTERS[rest % KEY_CHARACTERS.length];
  }
  return key;
}

export function writeXpm(frame: Frame, { palette, identifier }: WriteSettings): Uint8Array {
  const { width, height, data, hotspot } = frame;
  const visible = palette ?? coloursOf(frame, MOST_COLOURS)?.keys();
  if (!visible) throw unsupported(`an XPM of more than ${MOST_COLOURS} colours`);
  const colours: Rgb[] = [...(hasHoles(frame) ? [HOLE] : []), ...visible];
  let keyWidth = 1;
  while (KEY_CHARACTERS.length ** keyWidth < colours.length) keyWidth++;
  const keys = new Map(colours.map((colour, index) => [colour, keyOf(index, keyWidth)]));

  const lines = [
    [width, height, colours.length, keyWidth, ...(hotspot ? [hotspot.x, hotspot.y] : [])].join(' '),
  ];
  for (const [colour, key] of keys) lines.push(`${key} c ${colour === HOLE ? 'None' : hexColour(colour)}`);
  const keyAt = (offset: number): string | undefined =>
    keys.get(data[offset + 3] < MASK_THRESHOLD ? HOLE : rgbAt(data, offset));
  for (let y = 0; y < height; y++) {
    lines.push(Array.from({ length: width }, (_, x) => keyAt((y * width + x) * 4)).join(''));
  }
  return encodeUtf8(`/* XPM */\nstatic const char *${identifier}_xpm[] = {\n"${lines.join('",\n"')}"\n};\n`);
}
