// The format of desktop entries, theme indexes and most settings files.
// https://specifications.freedesktop.org/desktop-entry-spec/latest/basic-format.html
import { contentLines } from './small-file.js';

export type KeyGroup = ReadonlyMap<string, string>;
export type KeyFile = ReadonlyMap<string, KeyGroup>;

const ESCAPES: Partial<Record<string, string>> = { s: ' ', n: '\n', t: '\t', r: '\r', '\\': '\\' };

/** The lines of each group, for `parseGroup`. Those before the first group are in the group "". */
export function splitGroups(text: string): ReadonlyMap<string, string> {
  const parts = `\n[]\n${text}`.split(/[\r\n][^\S\r\n]*\[([^\]\r\n]*)[^\r\n]*/);
  const groups = new Map<string, string>();
  for (let i = 1; i < parts.length; i += 2) {
    const name = parts[i].trim();
    groups.set(name, (groups.get(name) ?? '') + parts[i + 1]);
  }
  return groups;
}

/** Lines that make no sense are passed over. */
export function parseGroup(lines: string): KeyGroup {
  const group = new Map<string, string>();
  for (const line of contentLines(lines)) {
    const equals = line.indexOf('=');
    if (equals > 0) group.set(line.slice(0, equals).trim(), line.slice(equals + 1).trim());
  }
  return group;
}

export function parseKeyFile(text: string): KeyFile {
  return new Map(Array.from(splitGroups(text), ([name, lines]) => [name, parseGroup(lines)]));
}

export function unescapeValue(value: string): string {
  return value.replace(/\\(.)/g, (whole, letter: string) => ESCAPES[letter] ?? whole);
}

export function unquote(value: string): string {
  return /^(["']).*\1$/.test(value) ? value.slice(1, -1) : value;
}

/** The value for the user's language, else the plain one. */
export function localisedValue(group: KeyGroup, key: string): string | undefined {
  const keys = [...userLocales().map((locale) => `${key}[${locale}]`), key];
  return keys.map((each) => group.get(each)).find(Boolean);
}

function userLocales(): string[] {
  const { LANGUAGE = '', LC_ALL, LC_MESSAGES, LANG } = process.env;
  const locale = [LC_ALL, LC_MESSAGES, LANG].find(Boolean) ?? 'C';
  // As in gettext, LANGUAGE has no say in the C locale.
  if (/^(C|POSIX)(\.|$)/.test(locale)) return [];
  return [...LANGUAGE.split(':').filter(Boolean), locale].flatMap(localeForms);
}

/** `sr_RS.UTF-8@latin` gives `sr_RS@latin`, `sr_RS`, `sr@latin` and `sr`. */
export function localeForms(locale: string): string[] {
  const modifier = /@.*/.exec(locale)?.[0] ?? '';
  const [withCountry] = locale.split(/[.@]/, 1);
  const [language] = withCountry.split('_', 1);
  return [withCountry + modifier, withCountry, language + modifier, language];
}
