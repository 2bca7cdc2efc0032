// A shortcut doesn't say which code page its 8-bit text is in.
import { decodeLatin1, decoderOf } from '../../support/text.js';
import { userLanguage } from '../language.js';

/** Windows' code pages, and the languages that use each. The first is that of all others. */
const CODE_PAGES = {
  'windows-1252': '',
  'windows-1251': 'be bg kk ky mk mn ru sr tt uk',
  'windows-1250': 'bs cs hr hu pl ro sk sl sq',
  shift_jis: 'ja',
  big5: 'zh-tw zh-hk zh-mo zh-hant',
  gbk: 'zh',
  'euc-kr': 'ko',
  'windows-1253': 'el',
  'windows-1254': 'az tr uz',
  'windows-1255': 'he',
  'windows-1256': 'ar fa ur',
  'windows-1257': 'et lt lv',
  'windows-1258': 'vi',
  'windows-874': 'th',
};

export function isAscii(bytes: Uint8Array): boolean {
  return bytes.every((byte) => byte < 128);
}

/** Each way to read the text: as UTF-8, in the user's code page, and in the others. The disk can say which is right. */
export function readingsOf(bytes: Uint8Array): string[] {
  if (isAscii(bytes)) return [decodeLatin1(bytes)];
  const user = `${userLanguage()}-`;
  const [own] = Object.entries(CODE_PAGES).find(([, tags]) =>
    tags.split(' ').some((tag) => user.startsWith(`${tag}-`)),
  ) ?? ['windows-1252'];
  const readings = ['utf-8', own, ...Object.keys(CODE_PAGES)].flatMap((label) => {
    try {
      const decoder = decoderOf(label, { fatal: true });
      // Unless it streams, Node takes Windows-1252 for Latin-1.
      return decoder.decode(bytes, { stream: true }) + decoder.decode();
    } catch {
      return [];
    }
  });
  return [...new Set([...readings, decodeLatin1(bytes)])];
}
