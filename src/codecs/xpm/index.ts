// https://www.x.org/docs/XPM/xpm.pdf
import { decodeText } from '../../support/text.js';
import { cStrings, spansOf } from '../c-source.js';
import { type Codec, single } from '../codec.js';
import { xpmEntry } from './read.js';
import { writeXpm } from './write.js';

export { xpmEntry };

const XPM2_MARK = /^\s*!\s*XPM2/;
const XPM3_MARK = /\/\*\s*XPM(?:2 C)?\s*\*\//;
/** Source that was only ever compiled may lack the mark. */
const XPM3_VALUES = /\{[^"{]{0,200}"[ \t]*\d+[ \t]+\d+[ \t]+\d+[ \t]+\d+/;

/** XPM2 has no C around it. A `!` starts a comment, but is a pixel once the values are read. */
function plainLines(text: string): string[] {
  const lines = text.split(/[\r\n]+/).filter((line) => line !== '');
  const values = lines.findIndex((line) => !/^\s*(!|$)/.test(line));
  if (values < 0) return [];
  const keyWidth = Number(lines[values].trim().split(/\s+/)[3]);
  const isColour = (line: string): boolean => /^\s+(c|g4?|m|s)\s/.test(line.slice(keyWidth));
  const bangIsKey = lines.slice(values).some((line) => line.startsWith('!') && isColour(line));
  return lines.slice(values).filter((line) => bangIsKey || !line.startsWith('!'));
}

export const xpm: Codec = {
  format: 'xpm',
  mediaType: 'image/x-xpixmap',
  claims: (text) => XPM3_MARK.test(text) || XPM2_MARK.test(text) || XPM3_VALUES.test(text),
  read(bytes) {
    const text = decodeText(bytes);
    return single(xpmEntry(XPM2_MARK.test(text) ? spansOf(plainLines(text)) : cStrings(text)));
  },
  write: writeXpm,
};
