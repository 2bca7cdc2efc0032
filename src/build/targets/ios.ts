// https://developer.apple.com/library/archive/documentation/Xcode/Reference/xcode_ref-Asset_Catalog_Format/AppIconType.html
import { writePng } from '../../codecs/png/write.js';
import { BLACK } from '../../image/colour/colour.js';
import { onColour, paint } from '../../image/effects/composite.js';
import type { Frame } from '../../image/image.js';
import type { ArtSizes } from '../art-sizes.js';
import type { FileSet } from '../file-set.js';
import { withContinuousCorners } from '../shapes/apple-plate.js';
import { HOME_SCREEN, type TargetInput } from './input.js';

const FOLDER = 'ios/AppIcon.appiconset';
const SLOTS = [
  { idiom: 'iphone', points: [20, 29, 40, 60], scales: [2, 3] },
  { idiom: 'ipad', points: [20, 29, 40, 76], scales: [1, 2] },
  { idiom: 'ipad', points: [83.5], scales: [2] },
  { idiom: 'ios-marketing', points: [1024], scales: [1] },
];
const STORE_SIDE = 1024;
const SINGLE_SIZE = { idiom: 'universal', platform: 'ios', size: `${STORE_SIDE}x${STORE_SIDE}` };
/** About what iOS puts behind a dark icon, for the sheet. */
const DARK_GROUND = 0x1c1c1e;

/** The App Store refuses an icon with an alpha channel, even an opaque one. */
function withoutAlpha(frame: Frame): Uint8Array {
  return writePng(frame, 3);
}

function inGrey(frame: Frame): Frame {
  const { width, data } = frame;
  return paint(frame, (x, y) => {
    const at = (y * width + x) * 4;
    return 0x010101 * Math.round(0.2126 * data[at] + 0.7152 * data[at + 1] + 0.0722 * data[at + 2]);
  });
}

/** The entries of a set that lists sizes, and the side of each of their files. */
function everySize(name: string): { images: object[]; sides: Map<string, number> } {
  const sides = new Map<string, number>();
  const images = SLOTS.flatMap(({ idiom, points, scales }) =>
    points.flatMap((side) =>
      scales.map((scale) => {
        const size = `${side}x${side}`;
        const filename = `${name}-${size}@${scale}x.png`;
        sides.set(filename, side * scale);
        return { filename, idiom, scale: `${scale}x`, size };
      }),
    ),
  );
  return { images, sides };
}

function singleSizeName(name: string, appearance?: string): string {
  return `${name}-${SINGLE_SIZE.size}${appearance ? `-${appearance}` : '@1x'}.png`;
}

function addEverySize(files: FileSet, { name, canvas }: TargetInput): object[] {
  const { images, sides } = everySize(name);
  const fitted = canvas.under();
  for (const [filename, side] of sides)
    files.addPng(`${FOLDER}/${filename}`, fitted.opaque(side), HOME_SCREEN, withoutAlpha);
  return images;
}

/** iOS ignores appearances in a set that lists sizes. From one size, Xcode makes the others. */
function addAppearances(files: FileSet, { name, canvas, roles }: TargetInput): object[] {
  const add = (value: string | undefined, frame: Frame, write = withoutAlpha): object => {
    const filename = singleSizeName(name, value);
    const apply = (shown: Frame): Frame => withContinuousCorners(onColour(shown, DARK_GROUND));
    files.addPng(`${FOLDER}/${filename}`, frame, value ? { name: value, apply } : HOME_SCREEN, write);
    return { ...(value && { appearances: [{ appearance: 'luminosity', value }] }), filename, ...SINGLE_SIZE };
  };
  /** The system's own background shows through, unless the art has one. */
  const drawn = (art: ArtSizes): Frame => {
    const own = canvas.with(art, { background: undefined });
    return own.ground
      ? own.opaque(STORE_SIDE)
      : own.with(art, { background: DARK_GROUND }).under().icon(STORE_SIDE);
  };
  for (const [filename, side] of everySize(name).sides)
    if (side !== STORE_SIDE) files.omit(`${FOLDER}/${filename}`, 'a set with appearances has one size');
  const { 'ios-dark': dark, 'ios-tinted': tinted } = roles;
  return [
    add(undefined, canvas.under().opaque(STORE_SIDE)),
    ...(dark ? [add('dark', drawn(dark), writePng)] : []),
    ...(tinted ? [add('tinted', inGrey(onColour(drawn(tinted), BLACK)))] : []),
  ];
}

export function ios(files: FileSet, input: TargetInput): void {
  const { name, roles } = input;
  const images =
    (roles['ios-dark'] ?? roles['ios-tinted']) ? addAppearances(files, input) : addEverySize(files, input);
  files.addJson(`${FOLDER}/Contents.json`, { images, info: { author: 'xcode', version: 1 } });
  for (const value of ['dark', 'tinted'] as const)
    if (!roles[`ios-${value}`])
      files.omit(`${FOLDER}/${singleSizeName(name, value)}`, `there is no ios-${value} art`);
}
