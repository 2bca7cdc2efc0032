// [MS-SHLLINK]: https://learn.microsoft.com/openspecs/windows_protocols/ms-shllink/
import { concat } from '../../support/bytes.js';
import { isAscii, readingsOf } from './code-pages.js';
import { narrowAt, numberAt, partAt, wideAt } from './fields.js';
import { readIdList } from './id-list.js';
import type { Shortcut } from './shortcut.js';

/** The header's length, and the start of its class id. */
export const LNK_SIGNATURE = 'L\0\0\0\x01\x14\x02\0';
const Header = { FLAGS: 20, ATTRIBUTES: 24, ICON_INDEX: 56, BYTES: 76 } as const;
const Has = {
  ID_LIST: 1,
  LINK_INFO: 2,
  NAME: 4,
  RELATIVE_PATH: 8,
  WORKING_FOLDER: 0x10,
  ARGUMENTS: 0x20,
  ICON: 0x40,
  UNICODE: 0x80,
  VOID_LINK_INFO: 0x100,
  TARGET_BLOCK: 0x200,
  ICON_BLOCK: 0x4000,
} as const;
const Info = {
  HEADER_BYTES: 4,
  FLAGS: 8,
  BASE: 16,
  NETWORK: 20,
  SUFFIX: 24,
  WIDE_BASE: 28,
  WIDE_SUFFIX: 32,
} as const;
const InfoHas = { LOCAL_PATH: 1, NETWORK_PATH: 2 } as const;
const Share = { FLAGS: 4, NAME: 8, DRIVE: 12, HAS_DRIVE: 1 } as const;
const Block = { TARGET: 0xa0000001, ICON: 0xa0000007, NARROW_AT: 8, WIDE_AT: 268 } as const;
const FOLDER_ATTRIBUTE = 0x10;
const LONGEST_PATH = 32_767;

export function readLnk(bytes: Uint8Array): Shortcut {
  let at = 0;
  const take = (length: number): Uint8Array => partAt(bytes, (at += length) - length, length);
  const header = take(Header.BYTES);
  const has = (flag: number): boolean => (numberAt(header, Header.FLAGS, 4) & flag) !== 0;
  const takeString = (flag: number): Uint8Array =>
    take(has(flag) ? numberAt(take(2), 0, 2) * (has(Has.UNICODE) ? 2 : 1) : 0);
  const textOf = (text: Uint8Array): string[] =>
    has(Has.UNICODE) ? [wideAt(text, 0)] : readingsOf(narrowAt(text, 0));

  const listed = has(Has.ID_LIST) ? readIdList(take(numberAt(take(2), 0, 2))) : undefined;
  const info = has(Has.LINK_INFO) ? take(numberAt(bytes, at, 4)) : undefined;
  const { sure = [], guessed = [], mapped } = info && !has(Has.VOID_LINK_INFO) ? readLinkInfo(info) : {};
  const [, relative, , , icon] = [
    Has.NAME,
    Has.RELATIVE_PATH,
    Has.WORKING_FOLDER,
    Has.ARGUMENTS,
    Has.ICON,
  ].map(takeString);
  const inBlock = (flag: number, signature: number): string[] =>
    has(flag) ? readEnvironmentBlock(bytes.subarray(at), signature) : [];
  // Windows spells a file on a mapped drive by its share too, which would be refused.
  const onDrive = (name: string): string =>
    mapped && name.toLowerCase().startsWith(`${mapped.share.toLowerCase()}\\`)
      ? mapped.drive + name.slice(mapped.share.length)
      : name;
  return {
    icons: [...inBlock(Has.ICON_BLOCK, Block.ICON), ...textOf(icon)].map(onDrive),
    index: numberAt(header, Header.ICON_INDEX, 4) | 0,
    targets: [
      ...inBlock(Has.TARGET_BLOCK, Block.TARGET),
      ...sure,
      listed?.name ?? '',
      ...guessed,
      ...textOf(relative),
    ].map(onDrive),
    isFolder:
      (numberAt(header, Header.ATTRIBUTES, 4) & FOLDER_ATTRIBUTE) !== 0 || (listed?.isFolder ?? false),
  };
}

/** A path in a code page is only a guess, and has a `?` for each character that the code page lacks. */
function trustIn(name: Uint8Array): 'sure' | 'guessed' {
  return isAscii(name) && !name.includes(0x3f) ? 'sure' : 'guessed';
}

function readLinkInfo(info: Uint8Array): {
  sure?: string[];
  guessed?: string[];
  mapped?: { share: string; drive: string };
} {
  const field = (at: number): number => numberAt(info, at, 4);
  const narrow = (at: number): Uint8Array => narrowAt(info, at).subarray(0, LONGEST_PATH);
  const suffix = narrow(field(Info.SUFFIX));
  if (!(field(Info.FLAGS) & InfoHas.LOCAL_PATH)) {
    if (!(field(Info.FLAGS) & InfoHas.NETWORK_PATH)) return {};
    const at = field(Info.NETWORK);
    const textAt = (offset: number): string => readingsOf(narrow(at + field(at + offset)))[0];
    const share = textAt(Share.NAME);
    const drive = field(at + Share.FLAGS) & Share.HAS_DRIVE ? textAt(Share.DRIVE) : '';
    const names = readingsOf(suffix).map((rest) => `${share}\\${rest}`);
    if (!/^[a-z]:$/i.test(drive)) return { sure: names };
    return { [trustIn(suffix)]: names, mapped: { share, drive } };
  }
  if (field(Info.HEADER_BYTES) > Info.WIDE_SUFFIX && field(Info.WIDE_BASE) !== 0) {
    const rest = field(Info.WIDE_SUFFIX) === 0 ? '' : wideAt(info, field(Info.WIDE_SUFFIX));
    return { sure: [wideAt(info, field(Info.WIDE_BASE)) + rest] };
  }
  const whole = concat([narrow(field(Info.BASE)), suffix]);
  return { [trustIn(whole)]: readingsOf(whole) };
}

/** The path with its `%VARIABLES%`. Windows overlooks blocks that are cut short. */
function readEnvironmentBlock(blocks: Uint8Array, signature: number): string[] {
  for (let at = 0, size; at + 8 <= blocks.length && (size = numberAt(blocks, at, 4)) >= 8; at += size) {
    if (numberAt(blocks, at + 4, 4) !== signature || at + size > blocks.length) continue;
    const block = blocks.subarray(at, at + size);
    const wide = wideAt(block, Block.WIDE_AT);
    return wide === '' ? readingsOf(narrowAt(block.subarray(0, Block.WIDE_AT), Block.NARROW_AT)) : [wide];
  }
  return [];
}
