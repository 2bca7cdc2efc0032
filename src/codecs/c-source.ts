// XPM and XBM files are C source.

/** Any text as a C identifier. Writers add a suffix, so it is never a keyword. */
export function cIdentifier(name: string): string {
  const letters = name.normalize('NFKD').replace(/\p{M}/gu, '');
  const identifier = letters.replace(/[^A-Za-z\d]+/g, '_').replace(/^_|_$/g, '');
  return /^[A-Za-z]/.test(identifier) ? identifier : identifier ? `icon_${identifier}` : 'icon';
}

/** Where the comment that starts at `at` ends, or `at` if none starts there. */
export function skipComment(text: string, at: number): number {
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

/** The contents of each string outside comments. As in libXpm, a backslash is an ordinary character. */
export function cStrings(text: string): string[] {
  const strings: string[] = [];
  for (let at = 0; at < text.length;) {
    if (text[at] !== '"') {
      at = Math.max(at + 1, skipComment(text, at));
      continue;
    }
    const close = text.indexOf('"', at + 1);
    if (close < 0) break;
    strings.push(text.slice(at + 1, close));
    at = close + 1;
  }
  return strings;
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
