// The folder that Apple's Icon Composer saves. Apple publishes no schema, so this has only the keys that most real ones do.
import { writePng } from '../../codecs/png/write.js';
import { type Rgb, channelsOf, rgbAt } from '../../image/colour/colour.js';
import type { Point } from '../../image/image.js';
import type { FileSet } from '../file-set.js';
import { layersOf } from '../layers.js';
import { withContinuousCorners } from '../shapes/apple-plate.js';
import { type Gradient, gradientOf } from '../shapes/gradient.js';
import type { TargetInput } from './input.js';

/** The system cuts the whole canvas to its shape. A logo looks cramped outside this circle. */
const MASK = { side: 1024, viewport: 1024, safeZone: 880 };

function colourOf(colour: Rgb): string {
  return `srgb:${[...channelsOf(colour), 255].map((value) => (value / 255).toFixed(5)).join(',')}`;
}

function fillOf({ colours, start, stop }: Gradient): object {
  if (colours[0] === colours[1]) return { solid: colourOf(colours[0]) };
  const rounded = ({ x, y }: Point): Point => ({ x: Number(x.toFixed(2)), y: Number(y.toFixed(2)) });
  return {
    'linear-gradient': colours.map(colourOf),
    orientation: { start: rounded(start), stop: rounded(stop) },
  };
}

/** With no glass and no translucency, the layer keeps the colours that it was drawn in. */
function groupOf(name: string): object {
  return {
    layers: [{ glass: false, 'image-name': `${name}.png`, name }],
    shadow: { kind: 'neutral', opacity: 0.5 },
    translucency: { enabled: false, value: 0.5 },
  };
}

export function iconComposer(files: FileSet, input: TargetInput): void {
  const folder = `${input.name}.icon`;
  const layers = layersOf(input, MASK);
  const gradient = gradientOf(layers.background);
  const look = { name: 'macos', apply: () => withContinuousCorners(layers.flattened()) };
  // The first group is in front.
  const names = gradient ? (['foreground'] as const) : (['foreground', 'background'] as const);
  for (const name of names) files.addPng(`${folder}/Assets/${name}.png`, layers[name], look, writePng);
  if (gradient) files.omit(`${folder}/Assets/background.png`, 'the background is now a fill');
  files.addJson(`${folder}/icon.json`, {
    fill: gradient ? fillOf(gradient) : { solid: colourOf(rgbAt(layers.background.data, 0)) },
    groups: names.map(groupOf),
    'supported-platforms': { squares: 'shared' },
  });
}
