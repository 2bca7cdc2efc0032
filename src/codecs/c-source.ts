// XPM and XBM files are C source.

const QUOTE = 0x22;
const SLASH = 0x2f;

/** Any text as a C identifier. Writers add a suffix, so it is never a keyword. */
export function cIdentifier(name: string): string {
  const letters = name.normalize('NFKD').replace(/[\u0300-\u036f]/g, '');
  const identifier = letters.replace(/[^A-Za-z\d]+/g, '_').replace(/^_|_$/g, '');
  return /^[A-Za-z]/.test(identifier) ? identifier : identifier ? `icon_${identifier}` : 'icon';
}

/** Where the comment that starts at `at` ends, or `at` if none starts there. */
function skipComment(text: string, at: number): number {
  if (text[at] !== '/') return at;
  if (text[at + 1] === '*') {
    const close = text.indexOf('*/', at + 2);
    return close < 0 ? text.length : close + 2;
  }
  if (text[at + 1] !== '/') return at;
  let end = at;
  while (end < text.length && text[end] !== '\n' && text[end] !== '\r') end++;
  return end;
}

/** Pieces of one text. Not cutting them out saves a string for each of an XPM's thousands of colours. */
export interface Spans {
  text: string;
  starts: number[];
  ends: number[];
}

/** The contents of each string outside comments. As in libXpm, a backslash is an ordinary character. */
export function cStrings(text: string): Spans {
  const spans: Spans = { text, starts: [], ends: [] };
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === SLASH) at = Math.max(at, skipComment(text, at) - 1);
    if (code !== QUOTE) continue;
    const close = text.indexOf('"', at + 1);
    if (close < 0) break;
    spans.starts.push(at + 1);
    spans.ends.push(close);
    at = close;
  }
  return spans;
}

export function spansOf(lines: readonly string[]): Spans {
  let length = 0;
  const ends = lines.map((line) => (length += line.length));
  return { text: lines.join(''), starts: ends.map((end, i) => end - lines[i].length), ends };
}

/** For source that has no strings. */
export function withoutComments(text: string): string {
  let code = '';
  let from = 0;
  for (let at = text.indexOf('/'); at >= 0; at = text.indexOf('/', Math.max(at + 1, from))) {
    const end = skipComment(text, at);
    if (end === at) continue;
    code += `${text.slice(from, at)} `;
    from = end;
  }
  return code + text.slice(from);
}
