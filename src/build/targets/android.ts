// https://developer.android.com/develop/ui/views/launch/icon_design_adaptive
import { writePng } from '../../codecs/png/write.js';
import { path } from '../../host/builtins.js';
import { isFile } from '../../host/files/read-file.js';
import { type Rgb, hexColour } from '../../image/colour/colour.js';
import { padded } from '../../image/effects/composite.js';
import type { Frame } from '../../image/image.js';
import { withRoundCorners } from '../shapes/round.js';
import { square } from '../art-sizes.js';
import type { FileSet } from '../file-set.js';
import type { Look } from '../sheet/previews.js';
import { layersOf } from '../layers.js';
import { notificationIcon } from './notification.js';
import type { TargetInput } from './input.js';

const DENSITIES = { mdpi: 1, hdpi: 1.5, xhdpi: 2, xxhdpi: 3, xxxhdpi: 4 };
/** In dp: an old launcher's icon, a layer, the part of it that a mask may show, and the part that every mask does. */
const [LEGACY, LAYER, VIEWPORT, SAFE_ZONE] = [48, 108, 72, 66];
const [STORE_SIDE, STORE_CORNER] = [512, 0.3];
const OTHER_EXTENSIONS = ['webp', 'jpg', 'jpeg', 'gif', 'xml', '9.png'];
const BACKGROUND_COLOUR = 'android/res/values/ic_launcher_background.xml';
const XML_HEAD = '<?xml version="1.0" encoding="utf-8"?>\n';
const STATUS_BAR: Look = { name: 'status', isTinted: true, mostShown: 48 };

function adaptiveIcon(background: 'color' | 'mipmap'): string {
  return `${XML_HEAD}<adaptive-icon xmlns:android="http://schemas.android.com/apk/res/android">
    <background android:drawable="@${background}/ic_launcher_background" />
    <foreground android:drawable="@mipmap/ic_launcher_foreground" />
    <monochrome android:drawable="@mipmap/ic_launcher_monochrome" />
</adaptive-icon>
`;
}

function inViewport(layer: Frame): Frame {
  return withRoundCorners(padded(layer, square((layer.width * VIEWPORT) / LAYER)), 0.5);
}

/** Android names a resource without its extension, and Android Studio's template has its icons as WebP. */
function warnOfDuplicates(files: FileSet, out: string): void {
  const twins = files.outputs
    .filter(([file]) => file.startsWith('android/res/') && file.endsWith('.png'))
    .flatMap(([file]) => OTHER_EXTENSIONS.map((extension) => path.join(out, file.replace(/png$/, extension))))
    .filter(isFile);
  for (const twin of twins)
    files.warnings.add(
      `${twin}: Android's build fails with "Duplicate resources" while this is beside the new PNG. Remove it`,
    );
}

/** Gives the background's colour, if it has only one and so needs no picture. */
function addLauncherIcons(files: FileSet, input: TargetInput, stem: string, scale: number): Rgb | undefined {
  const side = LEGACY * scale;
  const round = layersOf(input, {
    side,
    viewport: side,
    safeZone: (side * SAFE_ZONE) / VIEWPORT,
  }).flattened();
  const layers = layersOf(input, {
    side: LAYER * scale,
    viewport: VIEWPORT * scale,
    safeZone: SAFE_ZONE * scale,
  });
  const adaptive: Look = { name: 'adaptive', apply: () => inViewport(layers.flattened()) };
  files.addPng(`${stem}.png`, input.canvas.icon(side));
  files.addPng(`${stem}_round.png`, withRoundCorners(round, 0.5), { name: 'round' });
  if (layers.colour === undefined) files.addPng(`${stem}_background.png`, layers.background, adaptive);
  else files.omit(`${stem}_background.png`, 'the background is now one colour');
  files.addPng(`${stem}_foreground.png`, layers.foreground, adaptive);
  files.addPng(`${stem}_monochrome.png`, layers.monochrome(), {
    name: 'themed',
    apply: inViewport,
    isTinted: true,
  });
  return layers.colour;
}

export function android(files: FileSet, input: TargetInput): void {
  const { out, name, canvas } = input;
  const notification = notificationIcon(input, files.warnings);
  // A resource's name has only these characters.
  const statusName = `ic_stat_${name.toLowerCase().replace(/[^a-z\d]+/g, '_')}`;
  let colour;
  for (const [density, scale] of Object.entries(DENSITIES)) {
    colour = addLauncherIcons(files, input, `android/res/mipmap-${density}/ic_launcher`, scale);
    files.addPng(`android/res/drawable-${density}/${statusName}.png`, notification(scale), STATUS_BAR);
  }
  for (const icon of ['ic_launcher', 'ic_launcher_round'])
    files.add(
      `android/res/mipmap-anydpi-v26/${icon}.xml`,
      adaptiveIcon(colour === undefined ? 'mipmap' : 'color'),
    );
  if (colour !== undefined) {
    files.add(
      BACKGROUND_COLOUR,
      `${XML_HEAD}<resources>\n    <color name="ic_launcher_background">${hexColour(colour)}</color>\n</resources>\n`,
    );
  } else files.omit(BACKGROUND_COLOUR, 'the background is now a picture');
  // Google Play takes only a 32-bit PNG, and rounds it itself.
  const store: Look = { name: 'store', apply: (frame) => withRoundCorners(frame, STORE_CORNER) };
  files.addPng(
    `android/play-store-${STORE_SIDE}.png`,
    canvas.under(store.apply).opaque(STORE_SIDE),
    store,
    writePng,
  );
  warnOfDuplicates(files, out);
}
