// The SVG that goes beside a target's bitmaps, and shows what they show.
import { openBytes } from '../../codecs/decode.js';
import { hexColour } from '../../image/colour/colour.js';
import { padded } from '../../image/effects/composite.js';
import type { Frame, Point, Size } from '../../image/image.js';
import { sizeWithin } from '../../image/resample/resample.js';
import { attempt } from '../../support/errors.js';
import { encodeUtf8 } from '../../support/text.js';
import { square } from '../art-sizes.js';
import type { Art } from '../art.js';
import { MARGIN_SCALE } from '../canvas.js';
import type { FileSet } from '../file-set.js';
import type { TargetInput } from './input.js';

const QUOTED = `"[^"]*"|'[^']*'`;
const BEFORE_ROOT = new RegExp(
  `<!--[^]*?-->|<\\?[^]*?\\?>|<!(?:${QUOTED}|[^"'>[])*|(<(?:${QUOTED}|[^"'>])*>)`,
  'g',
);
const ATTRIBUTE = new RegExp(`\\s([\\w:.-]+)\\s*=\\s*(${QUOTED})`, 'g');
/** The art's side in the pictures that are compared, and by how much smoothing alone lets a pixel differ. */
const [SAMPLE_SIDE, SLACK] = [128, 48];
const WIDEST_TRIED = 400;
const LARGEST_SIDE = 4096;
/** gdk-pixbuf, by which Flatpak checks an icon, looks no further than this for the root's name. */
const SNIFFED_BYTES = 256;
/** In the root's style, these go before its attributes. */
const STYLED_SIZE = /(?<![\w-])(?:width|height)\s*:[^;"']*;?/g;

type Attributes = Partial<Record<string, string | number>>;

function rootOf(text: string): { tag: string; index: number; attributes: Attributes } {
  for (const { 1: tag, index } of text.matchAll(BEFORE_ROOT)) {
    if (!tag) continue;
    const pairs = Array.from(tag.matchAll(ATTRIBUTE), ([, name, value]) => [name, value.slice(1, -1)]);
    return { tag, index, attributes: Object.fromEntries(pairs) as Attributes };
  }
  return { tag: '', index: 0, attributes: {} };
}

function withRootAttributes(text: string, change: (former: Attributes) => Attributes): string {
  const { tag, index, attributes } = rootOf(text);
  const changes = change(attributes);
  const added = Object.entries(changes).map(([name, value]) => ` ${name}="${String(value)}"`);
  const kept = tag.replace(ATTRIBUTE, (whole, name: string) =>
    name in changes ? '' : name === 'style' && 'width' in changes ? whole.replace(STYLED_SIZE, '') : whole,
  );
  return text.slice(0, index) + kept.replace(/\/?>$/, `${added.join('')}$&`) + text.slice(index + tag.length);
}

function rounded(number: number): number {
  return Number(number.toPrecision(8));
}

function viewBoxOf({ viewBox = '' }: Attributes, { entries: [{ width, height }] }: Art): number[] {
  const numbers = String(viewBox)
    .trim()
    .split(/[\s,]+/)
    .map(Number);
  return numbers.length === 4 && numbers.every(Number.isFinite) ? numbers : [0, 0, width, height];
}

/**
 * Every renderer draws this sharply. But it changes what a percentage means, and shows what lay outside.
 * `outer` is to `inner` as the new view is to the art.
 */
function withWiderView(text: string, art: Art, inner: Size, outer: Size): string {
  return withRootAttributes(text, (former) => {
    const [x, y, width, height] = viewBoxOf(former, art);
    const [wide, tall] = [(width * outer.width) / inner.width, (height * outer.height) / inner.height];
    const [left, top, ...sides] = [x + (width - wide) / 2, y + (height - tall) / 2, wide, tall].map(rounded);
    return {
      width: outer.width,
      height: rounded((outer.width * tall) / wide),
      viewBox: [left, top, ...sides].join(' '),
    };
  });
}

/** The art with only `box` in view, which is given about its middle, in a picture of the size `whole`. */
export function withViewOf(art: Art, box: Point & Size, whole: Size): string {
  return withRootAttributes(String(art.svg), (former) => {
    const [x, y, width, height] = viewBoxOf(former, art);
    const [across, down] = [width / whole.width, height / whole.height];
    const view = [
      x + (box.x - box.width / 2) * across,
      y + (box.y - box.height / 2) * down,
      box.width * across,
      box.height * down,
    ];
    return { width: box.width, height: box.height, viewBox: view.map(rounded).join(' ') };
  });
}

/** Flatpak refuses an icon that is not. A stated size is rounded, so the numbers as written count too. */
function isModestSquare(text: string, art: Art): boolean {
  const { attributes } = rootOf(text);
  const [, , wide, tall] = viewBoxOf(attributes, art);
  const { width = attributes.height, height = width, viewBox = width } = attributes;
  const [own] = art.entries;
  return (
    viewBox !== undefined &&
    String(attributes.style).search(STYLED_SIZE) < 0 &&
    width === height &&
    wide === tall &&
    own.width === own.height &&
    own.width <= LARGEST_SIDE
  );
}

/** A long comment before the root, such as a licence, goes after it. */
function withEarlyRoot(text: string): string {
  const { index } = rootOf(text);
  if (encodeUtf8(`${text.slice(0, index)}<svg`).length <= SNIFFED_BYTES) return text;
  // Every second piece is a comment.
  const pieces = text.slice(0, index).split(/(<!--[^]*?-->)\s*/);
  const [others, comments] = [0, 1].map((parity) => pieces.filter((_, at) => at % 2 === parity).join(''));
  return others + text.slice(index) + comments;
}

/** This changes no style or unit. librsvg draws the inner SVG at the size that it states, so that is made large. */
function asPicture(text: string, art: Art, margin: number): string {
  const side = MARGIN_SCALE - 2 * margin;
  const [{ width, height }] = art.entries;
  const [wide, tall] = [width, height].map((length) => rounded((length * side) / Math.max(width, height)));
  const inner = withRootAttributes(text, (former) => ({
    width: wide,
    height: tall,
    viewBox: viewBoxOf(former, art).join(' '),
  }));
  return (
    `<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" viewBox="0 0 ${MARGIN_SCALE} ${MARGIN_SCALE}">\n` +
    // Not every renderer clips a picture to its box by itself.
    `  <svg x="${(MARGIN_SCALE - wide) / 2}" y="${(MARGIN_SCALE - tall) / 2}" width="${wide}" height="${tall}">\n` +
    `    <image width="${wide}" height="${tall}" xlink:href="data:image/svg+xml;base64,${Buffer.from(inner).toString('base64')}"/>\n` +
    '  </svg>\n</svg>\n'
  );
}

export function looksAlike({ data: a }: Frame, { data: b }: Frame): boolean {
  const seen = (data: Uint8Array, at: number): number =>
    at % 4 === 3 ? data[at] : (data[at] * data[at | 3]) / 255;
  return a.every((_, at) => Math.abs(seen(a, at) - seen(b, at)) <= SLACK);
}

/** Whether `text`, at `outer`, draws as the art does at `inner` in the middle of that. */
function drawsAs(text: string, art: Art, inner: Size, outer: Size, { limits }: TargetInput): boolean {
  const same = attempt(() => {
    const drawn = openBytes(encodeUtf8(text), limits).entries[0].render?.(outer, false);
    const wanted = art.entries[0].render?.(inner, false);
    return !!drawn && !!wanted && looksAlike(drawn, padded(wanted, outer));
  });
  return same === true;
}

/** Nothing, where no SVG can show what the bitmaps do. */
function scalableOf(art: Art, input: TargetInput, isForFlatpak: boolean): string | undefined {
  const { canvas, colour } = input;
  if (canvas.hasPlate) return undefined;
  const sample = sizeWithin(art.entries[0], square(SAMPLE_SIDE));
  let text = String(art.svg).replace(/^(<\?xml[^>]*encoding=["'])(?!utf-8)[^"']*/i, '$1UTF-8');
  if (isForFlatpak) text = withEarlyRoot(text);
  if (colour !== undefined) {
    text = withRootAttributes(text, ({ color }) => (color ? {} : { color: hexColour(colour) }));
    if (!drawsAs(text, art, sample, sample, input)) return undefined;
  }
  const { margin } = canvas;
  if (margin === 0 && (!isForFlatpak || isModestSquare(text, art))) return text;
  // The trial has whole pixels round the art, and at least the real margin.
  const side = (SAMPLE_SIDE * MARGIN_SCALE) / (MARGIN_SCALE - 2 * Math.min(margin, WIDEST_TRIED));
  const grown = (length: number): number => length + 2 * Math.ceil((side - length) / 2);
  const outer = { width: grown(sample.width), height: grown(sample.height) };
  if (!drawsAs(withWiderView(text, art, sample, outer), art, sample, outer, input))
    return asPicture(text, art, margin);
  const [, , width, height] = viewBoxOf(rootOf(text).attributes, art);
  const scale = (MARGIN_SCALE - 2 * margin) / Math.max(width, height);
  return withWiderView(text, art, { width: width * scale, height: height * scale }, square(MARGIN_SCALE));
}

/** Adds a copy of the SVG source, if there is one that can stand for the bitmaps. */
export function addSvg(
  files: FileSet,
  name: string,
  input: TargetInput,
  { isForFlatpak = false } = {},
): void {
  const art = input.canvas.art.svgSource();
  const text = art && scalableOf(art, input, isForFlatpak);
  if (text !== undefined) files.add(name, text);
  else
    files.omit(
      name,
      art || input.isTrimmed ? 'no SVG can show what these options ask for' : 'no source is an SVG',
    );
}
