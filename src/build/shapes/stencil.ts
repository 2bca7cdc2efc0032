// A picture as a black shape, for systems that paint icons in a colour of their own. The outline of a logo is
// enough, less any marks on it. That of a logo on a plate is only the plate, so there the logo is cut out of it.
import { BLACK, type Rgb, rgbAt } from '../../image/colour/colour.js';
import { tinted } from '../../image/effects/composite.js';
import { type Frame, MASK_THRESHOLD, type RgbaImage } from '../../image/image.js';
import { marksCutter } from './marks.js';
import { regionsOf } from './regions.js';

/** A plate has no gaps in its rows, and fills this much of its bounds. A circle fills 0.79. */
const [LEAST_SOLIDITY, LEAST_FILL] = [0.99, 0.72];
/** How far inside its edge a plate's colour is read, as a share of the width. */
const RIM_DEPTH = 0.03;
/** A region that comes this near to the rim's colours is plate. So is one that comes this near to such a region's. */
const [LIKE_RIM, LIKE_PLATE] = [64, 40];
/** A colour this far from the plate's is always cut out whole. */
const FAR = 112;
/** Within this share of the way to the logo's colours, a colour is still the plate's. */
const NEAR = 2 / 7;
/** Colours that agree in these bits count as one. */
const COARSE = 0xf8f8f8;
const SEAM_SLACK = 16;
const LEAST_CUT = 0.02;

export interface Stencil {
  /** Whether all that it gives is a plate with nothing on it. */
  isBlank: boolean;
  cut(image: RgbaImage): Frame;
}

/** Where each row's solid pixels start and end, and how many there are. */
function solidRows({
  width,
  height,
  data,
}: RgbaImage): { y: number; left: number; right: number; solid: number }[] {
  return Array.from({ length: height }, (_, y) => {
    const xs = Array.from({ length: width }, (_, x) => x).filter(
      (x) => data[(y * width + x) * 4 + 3] >= MASK_THRESHOLD,
    );
    return { y, left: xs[0], right: xs[xs.length - 1], solid: xs.length };
  }).filter(({ solid }) => solid > 0);
}

/** The colours round the edge of a plate. None, if the picture is not on one. */
function rimOf(image: RgbaImage): Rgb[] {
  const rows = solidRows(image);
  if (rows.length === 0) return [];
  const solid = rows.reduce((sum, row) => sum + row.solid, 0);
  const spanned = rows.reduce((sum, { left, right }) => sum + right - left + 1, 0);
  const [left, right] = [Math.min(...rows.map((row) => row.left)), Math.max(...rows.map((row) => row.right))];
  const bounds = (right - left + 1) * (rows[rows.length - 1].y - rows[0].y + 1);
  if (solid < LEAST_SOLIDITY * spanned || solid < LEAST_FILL * bounds) return [];

  const depth = Math.ceil(RIM_DEPTH * image.width);
  const colourAt = (x: number, y: number): Rgb => rgbAt(image.data, (y * image.width + x) * 4);
  const inner = rows.slice(depth, -depth).filter((row) => row.right - row.left > 2 * depth);
  return [
    ...new Set(
      inner.flatMap((row) => [colourAt(row.left + depth, row.y), colourAt(row.right - depth, row.y)]),
    ),
  ];
}

function distanceTo(rim: readonly Rgb[], colour: Rgb): number {
  let least = Infinity;
  for (const other of rim) {
    const red = (other >> 16) - (colour >> 16);
    const green = ((other >> 8) & 255) - ((colour >> 8) & 255);
    const blue = (other & 255) - (colour & 255);
    least = Math.min(least, red * red + green * green + blue * blue);
  }
  return Math.sqrt(least);
}

/**
 * How much is kept of a pixel of each colour. Each region is kept or cut whole, so that only an edge is grey:
 * to go by a colour's distance from the rim alone would draw a gradient's contours.
 */
function sharesKept(sample: RgbaImage, rim: readonly Rgb[]): (colour: Rgb) => number {
  const plate = [...rim];
  let others = regionsOf(sample).map((region) => {
    const colours = region.map((pixel) => rgbAt(sample.data, pixel * 4));
    return { colours: [...new Map(colours.map((one) => [one & COARSE, one])).values()], gap: FAR };
  });
  for (let added = rim, like = LIKE_RIM; added.length > 0; like = LIKE_PLATE) {
    for (const region of others)
      for (const colour of region.colours) region.gap = Math.min(region.gap, distanceTo(added, colour));
    added = others.filter(({ gap }) => gap < like).flatMap(({ colours }) => colours);
    others = others.filter(({ gap }) => gap >= like);
    for (const colour of added) plate.push(colour);
  }
  const far = Math.min(FAR, ...others.map(({ gap }) => gap));
  const shares = new Map<Rgb, number>();
  return (colour) => {
    const share =
      shares.get(colour) ?? Math.max(0, Math.min(1, (1 - distanceTo(plate, colour) / far) / (1 - NEAR)));
    shares.set(colour, share);
    return share;
  };
}

/** Where two parts of a plate meet, smoothing makes a third colour, which would be cut out as a hairline. */
function isSeam({ width, data }: RgbaImage, at: number, kept: (colour: Rgb) => number): boolean {
  return [1, width, width - 1, width + 1, 2, 2 * width].some((step) => {
    const [a, b] = [at - 4 * step, at + 4 * step];
    const isBetween = (c: number): boolean =>
      Math.abs(2 * data[at + c] - data[a + c] - data[b + c]) <=
      Math.abs(data[a + c] - data[b + c]) + SEAM_SLACK;
    return (
      [0, 1, 2].every(isBetween) && [a, b].every((end) => data[end + 3] > 0 && kept(rgbAt(data, end)) === 1)
    );
  });
}

/** Looks at one size of the art, so that every size is cut alike. */
export function stencilFor(sample: RgbaImage): Stencil {
  const silhouette = (image: RgbaImage): Frame => tinted(image, BLACK);
  const rim = rimOf(sample);
  if (rim.length === 0) return { isBlank: false, cut: marksCutter(sample) ?? silhouette };
  const kept = sharesKept(sample, rim);
  const cut = (image: RgbaImage): Frame => {
    const frame = silhouette(image);
    for (let at = 0; at < frame.data.length; at += 4) {
      const share = kept(rgbAt(image.data, at));
      if (share < 1 && !isSeam(image, at, kept)) frame.data[at + 3] = Math.round(frame.data[at + 3] * share);
    }
    return frame;
  };
  const coverOf = ({ data }: RgbaImage): number =>
    data.reduce((sum, value, at) => (at % 4 === 3 ? sum + value : sum), 0);
  if (coverOf(cut(sample)) <= (1 - LEAST_CUT) * coverOf(sample)) return { isBlank: false, cut };
  // Marks of the rim's own colour, as under a light title bar, are told by their lightness.
  const marked = marksCutter(sample);
  return { isBlank: !marked, cut: marked ?? silhouette };
}
