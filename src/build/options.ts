import type { EncodeOptions } from '../codecs/codec.js';
import { expectPath } from '../host/files/paths.js';
import { writerForFile } from '../host/files/save-frames.js';
import { type Colour, type Rgb, expectColour } from '../image/colour/colour.js';
import type { LimitOptions, Limits } from '../image/limits.js';
import type { ColourOptions } from '../sources/options.js';
import { requestOf } from '../sources/request.js';
import {
  expectArray,
  expectBoolean,
  expectInteger,
  expectObject,
  expectOneOf,
  expectString,
  wrongValue,
} from '../support/arguments.js';
import type { ArtSource } from './art.js';
import { MARGIN_SCALE } from './canvas.js';
import { ART_ROLES, type ArtRole, checkIsUsed, whyUnused } from './roles.js';
import { BUILD_TARGETS, type BuildTarget, DEFAULT_TARGETS } from './targets/index.js';

/** The options of `buildIcons`. Each but `entryFormat` is also a flag of `iconport build`. */
export interface BuildOptions extends LimitOptions, Omit<ColourOptions, 'scheme'> {
  /** The folder to write into. It is made if it is missing. */
  out: string | URL;
  /** The name of the icon files, without an extension. The default is `icon`. */
  name?: string | undefined;
  /** The sizes, in pixels, of the `windows` ICO and of the `linux` PNGs. The other targets have fixed sizes. */
  sizes?: readonly number[] | undefined;
  /** The platforms to write files for. The default is `windows`, `macos`, `linux` and `web`. */
  for?: readonly BuildTarget[] | undefined;
  /**
   * The colour under the art in the icons that must be opaque, such as those of iOS. Without it, art with its own
   * background has that extended to the edge, and other art is put on white.
   */
  background?: Colour | undefined;
  /** The clear space on each side of the art, for each target, in pixels of a 1024 px icon: `{ linux: 64 }`. */
  margin?: { [Target in BuildTarget]?: number | undefined } | undefined;
  /**
   * The targets whose icon is put on Apple's rounded square, with its shadow. Art with its own background is cut
   * to that shape, and other art sits on `background`. Each must be a target that is built.
   */
  plate?: readonly ('macos' | 'linux' | 'windows')[] | undefined;
  /** The targets for which the art loses its own clear margin and shadow, as a macOS icon has. Each must be built. */
  trim?: readonly BuildTarget[] | undefined;
  /** Other art for some of the files, such as `{ tray: 'glyph.svg' }`. A list gives one picture at several sizes. */
  art?: { [Role in ArtRole]?: ArtSource | readonly ArtSource[] | undefined } | undefined;
  /** Enlarges bitmaps by whole pixels, with no smoothing. Space that is left over becomes a margin. */
  pixelArt?: boolean | undefined;
  /** The path of a preview to write: the icons on light and dark backgrounds, under the platforms' masks. */
  sheet?: string | URL | undefined;
  /** How each ICO entry is stored. The default is PNG from 256 px, and a bitmap below that. */
  entryFormat?: EncodeOptions['entryFormat'] | undefined;
}

export interface Settings {
  out: string;
  name: string;
  sizes: number[] | undefined;
  targets: { target: BuildTarget; margin: number | undefined; hasPlate: boolean; isTrimmed: boolean }[];
  /** The sources of each role, not yet read. */
  roles: [ArtRole, ArtSource[]][];
  background: Rgb | undefined;
  colour: Rgb | undefined;
  isPixelArt: boolean;
  sheet: string | undefined;
  entryFormat: EncodeOptions['entryFormat'];
  limits: Limits;
  /** Of options that have no effect. */
  warnings: string[];
}

export const PLATE_TARGETS = ['macos', 'linux', 'windows'] as const;

export const LARGEST_MARGIN = MARGIN_SCALE / 2 - 1;

export const PLAIN_FILE_NAME = 'a plain file name, with none of <>:"/\\|?*';

export function isPlainFileName(name: string): boolean {
  return name.isWellFormed() && /^[^\p{Cc}<>:"/\\|?*]+$/u.test(name) && !/^\.+$/.test(name);
}

export function distinct<T>(name: string, list: unknown, expect: (item: unknown) => T): T[] {
  const items = [...new Set(expectArray(name, list).map(expect))];
  expectInteger(`the length of ${name}`, items.length, 1);
  return items;
}

function targetsOf({
  for: wanted = DEFAULT_TARGETS,
  margin = {},
  plate = [],
  trim = [],
}: BuildOptions): Settings['targets'] {
  const targets = distinct('for', wanted, (target) => expectOneOf('each of for', target, BUILD_TARGETS));
  for (const [target, pixels] of Object.entries<unknown>(expectObject('margin', margin))) {
    expectOneOf('a key of margin', target, BUILD_TARGETS);
    if (pixels !== undefined) expectInteger(`margin.${target}`, pixels, 0, LARGEST_MARGIN);
  }
  const plated: BuildTarget[] = expectArray('plate', plate).map((target) =>
    expectOneOf('each of plate', target, PLATE_TARGETS),
  );
  for (const target of plated) checkIsUsed(`the ${target} plate`, target, targets);
  const trimmed = expectArray('trim', trim).map((target) =>
    expectOneOf('each of trim', target, BUILD_TARGETS),
  );
  for (const target of trimmed) checkIsUsed(`--trim ${target}`, target, targets);
  // `pwa` writes all that `web` does.
  if (trimmed.includes('web')) trimmed.push('pwa');
  const margins = { ...margin, pwa: margin.pwa ?? margin.web };
  return targets
    .filter((target) => target !== 'web' || !targets.includes('pwa'))
    .map((target) => ({
      target,
      margin: margins[target],
      hasPlate: plated.includes(target),
      isTrimmed: trimmed.includes(target),
    }));
}

function rolesOf({ art = {} }: BuildOptions, targets: Settings['targets']): Settings['roles'] {
  return Object.entries<unknown>(expectObject('art', art)).flatMap(([key, sources]): Settings['roles'] => {
    const role = expectOneOf('a key of art', key, ART_ROLES);
    if (sources === undefined) return [];
    checkIsUsed(
      `the ${role} art`,
      role,
      targets.map(({ target }) => target),
    );
    return [[role, distinct(`art.${role}`, [sources].flat(), (source) => source as ArtSource)]];
  });
}

/** These are no errors, since one set of options may serve several builds. */
function unusedOptions({ sizes, margin = {} }: BuildOptions, targets: Settings['targets']): string[] {
  const built = targets.map(({ target }) => target);
  return [
    sizes && whyUnused('--sizes', ['windows', 'linux'], built),
    ...BUILD_TARGETS.filter((target) => margin[target] !== undefined).map((target) =>
      whyUnused(`the ${target} margin`, [target], built),
    ),
  ].flatMap((reason) => (reason === undefined ? [] : [`${reason}, so it has no effect`]));
}

export function settingsOf(options: BuildOptions): Settings {
  const {
    name = 'icon',
    sizes,
    background,
    pixelArt = false,
    entryFormat,
  } = expectObject('options', options);
  const out = expectPath('out', options.out);
  if (!isPlainFileName(expectString('name', name))) throw wrongValue('name', PLAIN_FILE_NAME, name);
  const sheet = options.sheet === undefined ? undefined : expectPath('sheet', options.sheet);
  if (sheet !== undefined) writerForFile(sheet);
  const targets = targetsOf(options);
  const { colour, limits } = requestOf({
    colour: options.colour,
    color: options.color,
    limits: options.limits,
  });
  return {
    out,
    name,
    sizes:
      sizes && distinct('sizes', sizes, (side) => expectInteger('each size', side, 1)).sort((a, b) => a - b),
    targets,
    roles: rolesOf(options, targets),
    background: background === undefined ? undefined : expectColour('background', background),
    colour,
    isPixelArt: expectBoolean('pixelArt', pixelArt),
    sheet,
    entryFormat,
    limits,
    warnings: unusedOptions(options, targets),
  };
}
