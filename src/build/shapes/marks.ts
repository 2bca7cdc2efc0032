// Light marks on a dark body, or dark ones on a light body, such as the prompt of a terminal or the eyes of a face.
import { BLACK } from '../../image/colour/colour.js';
import { tinted } from '../../image/effects/composite.js';
import { type Frame, MASK_THRESHOLD, type Point, type RgbaImage, type Size } from '../../image/image.js';
import { boundsOf } from './outline.js';

/** Between the mean lightness of the marks and that of the body. */
const LEAST_CONTRAST = 64;
/** A mark has the body along this share of its edge. A part with more of it in the open stands beside the body. */
const LEAST_ENCLOSED = 0.72;
/** Light lines, up to this share of the picture wide, may run into a light border. That alone is half enclosed. */
const [WIDEST_LINE, LEAST_ENCLOSED_LINE] = [0.05, 0.56];
/** An edge is sharp: across it, lightness changes by this share of the contrast. A gradient's middle is no edge. */
const LEAST_EDGE = 0.3;
/** Shares of the art: the least that its marks make up, and so much that no others are sought. */
const [LEAST_MARKED, WELL_MARKED] = [0.01, 0.04];
/** Lightness within this share of the contrast from the dividing one is smoothing, and is partly kept. */
const BLEND = 0.25;
const [CLEAR, BODY, MARKED] = [0, 1, 2];

/** A lightness that parts some pixels in two, and how far the two parts' means lie apart. */
interface Division {
  level: number;
  contrast: number;
}

/** Connected pixels that are all lighter than a level, or all darker. */
interface Part {
  pixels: number[];
  isMark: boolean;
}

interface Marks extends Division {
  /** 1 for light marks, and -1 for dark ones. */
  sign: number;
  parts: Part[];
}

function lightnessAt(data: Uint8Array, pixel: number): number {
  return Math.round(0.299 * data[pixel * 4] + 0.587 * data[pixel * 4 + 1] + 0.114 * data[pixel * 4 + 2]);
}

/** By Otsu's method. */
function division(values: number[]): Division {
  const counts = new Array<number>(256).fill(0);
  for (const value of values) counts[value]++;
  const total = values.reduce((sum, value) => sum + value, 0);
  let best = { score: 0, level: 0, contrast: 0 };
  for (let value = 0, count = 0, sum = 0; value < 255; value++) {
    count += counts[value];
    sum += value * counts[value];
    const [dark, light] = [sum / count, (total - sum) / (values.length - count)];
    const score = count * (values.length - count) * (light - dark) ** 2;
    if (score > best.score) best = { score, level: (dark + light) / 2, contrast: light - dark };
  }
  return best;
}

function partsOf({ width, data }: RgbaImage, tones: Uint8Array, contrast: number, sign: number): Part[] {
  const parts = [];
  const seen = new Uint8Array(tones.length);
  for (let first = 0; first < tones.length; first++) {
    if (tones[first] !== MARKED || seen[first]) continue;
    const pixels = [first];
    let [edge, enclosed] = [0, 0];
    seen[first] = 1;
    for (const pixel of pixels) {
      for (const step of [-1, 1, -width, width]) {
        const next = pixel + step;
        const beside = Math.abs((next % width) - (pixel % width)) > 1 ? CLEAR : (tones[next] ?? CLEAR);
        if (beside !== MARKED) {
          edge++;
          const across = [pixel - step, pixel, next, next + step]
            .filter((each) => tones[each])
            .map((each) => lightnessAt(data, each));
          if (beside && Math.max(...across) - Math.min(...across) >= LEAST_EDGE * contrast) enclosed++;
        } else if (!seen[next]) {
          seen[next] = 1;
          pixels.push(next);
        }
      }
    }
    const isLightLine = sign > 0 && 2 * pixels.length <= WIDEST_LINE * width * edge;
    parts.push({ pixels, isMark: enclosed >= (isLightLine ? LEAST_ENCLOSED_LINE : LEAST_ENCLOSED) * edge });
  }
  return parts;
}

/** For each pixel, whether the nearest of the parts is a mark. */
function zonesOf({ width, height }: RgbaImage, parts: Part[]): (boolean | undefined)[] {
  const zones = new Array<boolean | undefined>(width * height).fill(undefined);
  for (const { pixels, isMark } of parts) for (const pixel of pixels) zones[pixel] = isMark;
  const reached = parts.flatMap(({ pixels }) => pixels);
  for (const pixel of reached) {
    for (const next of [pixel - 1, pixel + 1, pixel - width, pixel + width]) {
      if (!(next in zones) || zones[next] !== undefined || Math.abs((next % width) - (pixel % width)) > 1)
        continue;
      zones[next] = zones[pixel];
      reached.push(next);
    }
  }
  return zones;
}

function marksOf(sample: RgbaImage): Marks | undefined {
  const { data } = sample;
  const solid = [...new Array(data.length / 4).keys()].filter(
    (pixel) => data[pixel * 4 + 3] >= MASK_THRESHOLD,
  );
  const values = solid.map((pixel) => lightnessAt(data, pixel));
  const whole = division(values);
  if (whole.contrast < LEAST_CONTRAST) return undefined;
  // Mostly dark art in a light border would leave only that border. Mostly light art in dark lines leaves a drawing.
  const isMostlyDark = values.filter((value) => value < whole.level).length > values.length / 2;
  let best: Marks | undefined;
  let most = LEAST_MARKED * solid.length;
  const signs = isMostlyDark ? [1] : [-1, 1];
  // A middle tone may join a mark to the outside, so the lightest or darkest parts are then tried alone.
  const extremes = signs
    .toReversed()
    .map((sign) => ({ ...division(values.filter((value) => sign * (value - whole.level) > 0)), sign }))
    .filter(({ contrast }) => contrast >= LEAST_CONTRAST / 2);
  for (const trial of [...signs.map((sign) => ({ ...whole, sign })), ...extremes]) {
    const { sign, level } = trial;
    const tones = new Uint8Array(data.length / 4);
    solid.forEach((pixel, index) => (tones[pixel] = sign * (values[index] - level) > 0 ? MARKED : BODY));
    const parts = partsOf(sample, tones, whole.contrast, sign);
    const marked = parts.reduce((sum, { pixels, isMark }) => sum + (isMark ? pixels.length : 0), 0);
    if (marked > most) [best, most] = [{ ...trial, parts }, marked];
    if (marked >= WELL_MARKED * solid.length) break;
  }
  return best;
}

function solidBounds(image: RgbaImage): (Point & Size) | undefined {
  return boundsOf(image, (pixel) => image.data[pixel * 4 + 3] >= MASK_THRESHOLD);
}

/**
 * Gives what makes a black shape of the art, at any size and in any place, with the marks cut out of it.
 * Nothing, if `sample` has no marks.
 */
export function marksCutter(sample: RgbaImage): ((image: RgbaImage) => Frame) | undefined {
  const [marks, own] = [marksOf(sample), solidBounds(sample)];
  if (!marks || !own) return undefined;
  const { level, contrast, sign, parts } = marks;
  const zones = zonesOf(sample, parts);
  return (image) => {
    const frame = tinted(image, BLACK);
    const box = solidBounds(image) ?? own;
    const inSample = (at: number, axis: 'x' | 'y', side: 'width' | 'height'): number =>
      Math.max(
        0,
        Math.min(sample[side] - 1, Math.floor(own[axis] + ((at + 0.5 - box[axis]) * own[side]) / box[side])),
      );
    for (let y = 0, pixel = 0; y < image.height; y++) {
      const row = inSample(y, 'y', 'height') * sample.width;
      for (let x = 0; x < image.width; x++, pixel++) {
        if (!zones[row + inSample(x, 'x', 'width')]) continue;
        const toMark = (sign * (lightnessAt(image.data, pixel) - level)) / contrast;
        frame.data[pixel * 4 + 3] *= Math.max(0, Math.min(1, 0.5 - toMark / (2 * BLEND)));
      }
    }
    return frame;
  };
}
