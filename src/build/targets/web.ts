// https://www.w3.org/TR/appmanifest/#icon-masks
import { path } from '../../host/builtins.js';
import { onColour } from '../../image/effects/composite.js';
import { withRoundCorners } from '../shapes/round.js';
import { square } from '../art-sizes.js';
import type { FileSet } from '../file-set.js';
import type { Look } from '../sheet/previews.js';
import { layersOf } from '../layers.js';
import { HOME_SCREEN, type TargetInput, iconsAt } from './input.js';
import { addSvg } from './scalable.js';
import { type ManifestIcon, manifestWith } from './web-manifest.js';

const FAVICON_SIDES = [16, 32, 48];
const MANIFEST_SIDES = [192, 512];
const APPLE_TOUCH_SIDE = 180;
/** The diameter of the circle that no mask cuts into, as a share of the side. */
const SAFE_ZONE = 0.8;
const [FAVICON, SVG_FAVICON, TOUCH_ICON, MANIFEST] = [
  'favicon.ico',
  'favicon.svg',
  'apple-touch-icon.png',
  'manifest.webmanifest',
];

const TIGHTEST_MASK: Look = {
  name: 'maskable',
  apply: (frame) => withRoundCorners(onColour(frame, 0, square(Math.round(frame.width * SAFE_ZONE))), 0.5),
};

/** Escaped as a URL, a name has nothing left that means something in HTML. */
function manifestIcon(file: string, side: number): ManifestIcon {
  return {
    src: encodeURIComponent(file).replaceAll("'", '%27'),
    sizes: `${side}x${side}`,
    type: 'image/png',
  };
}

function addIcons(files: FileSet, input: TargetInput): ManifestIcon[] {
  const { name, canvas } = input;
  files.addContainer(`web/${FAVICON}`, 'ico', iconsAt(input, FAVICON_SIDES));
  addSvg(files, `web/${SVG_FAVICON}`, input);
  files.addPng(`web/${TOUCH_ICON}`, canvas.under().opaque(APPLE_TOUCH_SIDE), HOME_SCREEN);
  return MANIFEST_SIDES.map((side) => {
    files.addPng(`web/${name}-${side}.png`, canvas.icon(side));
    return manifestIcon(`${name}-${side}.png`, side);
  });
}

function addManifest(files: FileSet, { out }: TargetInput, icons: ManifestIcon[]): void {
  files.addJson(`web/${MANIFEST}`, manifestWith(icons, path.join(out, 'web', MANIFEST)));
}

function maskableName({ name }: TargetInput, side: number): string {
  return `${name}-maskable-${side}.png`;
}

export function web(files: FileSet, input: TargetInput): void {
  addManifest(files, input, addIcons(files, input));
  for (const side of MANIFEST_SIDES) files.omit(`web/${maskableName(input, side)}`, 'pwa is not built');
}

export function pwa(files: FileSet, input: TargetInput): void {
  const icons = addIcons(files, input);
  const maskable = MANIFEST_SIDES.map((side) => {
    const file = maskableName(input, side);
    const layers = layersOf(input, { side, viewport: side, safeZone: side * SAFE_ZONE });
    files.addPng(`web/${file}`, layers.flattened(), TIGHTEST_MASK);
    return { ...manifestIcon(file, side), purpose: 'maskable' };
  });
  addManifest(files, input, [...icons, ...maskable]);
  const links = [
    // Without a size, Chromium would take the ICO in place of the SVG.
    `rel="icon" href="${FAVICON}" sizes="32x32"`,
    !files.outputs.some(([file]) => file === `web/${SVG_FAVICON}`)
      ? `rel="icon" href="${icons[0].src}" type="image/png" sizes="${icons[0].sizes}"`
      : `rel="icon" href="${SVG_FAVICON}" type="image/svg+xml"`,
    `rel="apple-touch-icon" href="${TOUCH_ICON}"`,
    `rel="manifest" href="${MANIFEST}"`,
  ];
  files.add('web/links.html', links.map((attributes) => `<link ${attributes}>\n`).join(''));
}
