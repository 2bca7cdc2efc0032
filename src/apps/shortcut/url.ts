// An Internet shortcut is an INI file, whose names are in any letter case.
import { parseKeyFile, unquote } from '../../desktop/key-file.js';
import { bytesOfText, hasText } from '../../support/bytes.js';
import { IconError } from '../../support/errors.js';
import { decodeLatin1, decodeText, decodeUtf16 } from '../../support/text.js';
import { readingsOf } from './code-pages.js';
import type { Shortcut } from './shortcut.js';

const SECTION = 'internetshortcut';
const LONGEST_PATH = 32_767;

export function readUrl(bytes: Uint8Array): Shortcut {
  const isUnicode = bytes.subarray(0, 4).includes(0) || hasText(bytes, '\xef\xbb\xbf');
  // Otherwise a byte stays a character for now, above ASCII in a range that has no white space to trim.
  const text = isUnicode ? decodeText(bytes) : decodeLatin1(bytes).replaceAll('\xa0', '\ue0a0');
  const sections = [...parseKeyFile(text)];
  const named = (wanted: string): (typeof sections)[number][1][] =>
    sections.filter(([name]) => name.toLowerCase() === wanted).map(([, keys]) => keys);
  if (named(SECTION).length === 0)
    throw new IconError(
      'UNSUPPORTED_FORMAT',
      'this is no shortcut: it is neither a .lnk nor text with an [InternetShortcut] section',
    );
  const value = (section: string, wanted: string): string => {
    const found = named(section)
      .flatMap((keys) => [...keys])
      .find(([key]) => key.toLowerCase() === wanted);
    return unquote(found?.[1] ?? '').slice(0, LONGEST_PATH);
  };
  const spellings = (key: string): string[] => [
    // Windows repeats what its code page can't hold.
    decodeUtf7(value(`${SECTION}.w`, key)),
    ...(isUnicode
      ? [value(SECTION, key)]
      : readingsOf(bytesOfText(value(SECTION, key).replaceAll('\ue0a0', '\xa0')))),
  ];
  return {
    icons: spellings('iconfile'),
    index: Number.parseInt(value(SECTION, 'iconindex'), 10) | 0,
    targets: spellings('url'),
    isFolder: /^file:.*\/$/i.test(value(SECTION, 'url')),
    isLink: /^(?!file:)[a-z][a-z\d+.-]+:/i.test(value(SECTION, 'url')),
  };
}

function decodeUtf7(text: string): string {
  return text.replace(/\+([A-Za-z\d+/]*)-?/g, (_, code: string) =>
    code === '' ? '+' : decodeUtf16(new Uint8Array(Buffer.from(code, 'base64')), false),
  );
}
