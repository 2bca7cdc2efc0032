import { type Frame, formatSize } from '../../image/image.js';
import { bytesOfText, concat, viewOf } from '../../support/bytes.js';
import { IconError } from '../../support/errors.js';
import { writePng } from '../png/write.js';
import { classicLayout, fitsClassic, packClassic } from './classic.js';
import {
  ARGB_SIDES,
  ELEMENT_HEADER_SIZE,
  MASKED_TYPES,
  PNG_SIDES,
  SAFER_TYPES,
  WRITTEN_TYPES,
  isClassic,
} from './elements.js';
import { compressPlane } from './run-length.js';

function element(type: string, data: Uint8Array): Uint8Array {
  const header = new Uint8Array(ELEMENT_HEADER_SIZE);
  header.set(bytesOfText(type));
  viewOf(header).setUint32(4, ELEMENT_HEADER_SIZE + data.length);
  return concat([header, data]);
}

function planeOf({ data }: Frame, channel: number): Uint8Array {
  return data.filter((_, i) => i % 4 === channel);
}

function runsOf(frame: Frame, channels: number[]): number[] {
  // Some readers drop the last value unless a byte follows, and take three bytes a pixel for plain RGB.
  const runs = [...channels.flatMap((channel) => compressPlane(planeOf(frame, channel))), 0];
  return runs.length === (frame.data.length / 4) * 3 ? [...runs, 0] : runs;
}

/** The type that the frame was read from, if it still holds the frame whole. */
function ownType(frame: Frame): string | undefined {
  const { icnsType: type = '', width, height } = frame;
  const fits = isClassic(type)
    ? fitsClassic(type, frame)
    : width === height && width === (PNG_SIDES[type] ?? MASKED_TYPES[type]?.side);
  return fits ? type : undefined;
}

/** Whether an ICNS has a place for the frame. */
export function fitsIcns(frame: Frame): boolean {
  return (frame.width === frame.height && WRITTEN_TYPES.has(frame.width)) || ownType(frame) !== undefined;
}

/**
 * A frame goes back to the type it came from. Of the others, a size's second becomes the 2x art for half that size.
 * One from a type that Finder scrambles goes to the safer one, or to none if the file has that already.
 */
function typesFor(frames: readonly Frame[]): (string | undefined)[] {
  const taken = new Set<string | undefined>([undefined]);
  const take = (...types: (string | undefined)[]): string | undefined => {
    const type = types.find((one) => !taken.has(one));
    taken.add(type);
    return type;
  };
  const safer = frames.map((frame) => SAFER_TYPES[ownType(frame) ?? '']);
  const own = frames.map((frame, index) => (safer[index] ? undefined : take(ownType(frame))));
  const moved = safer.map((type) => take(type));
  return frames.map((frame, index) => {
    if (safer[index]) return moved[index];
    if (!fitsIcns(frame)) {
      const sides = [...WRITTEN_TYPES.keys()].join(', ');
      const advice = "Make the usual set with --size all, or a bundle's sizes: 'all'";
      throw new IconError(
        'INVALID_ARGUMENT',
        `ICNS holds squares of ${sides} px, not ${formatSize(frame)}. ${advice}`,
      );
    }
    const type =
      own[index] ?? take(...((frame.width === frame.height && WRITTEN_TYPES.get(frame.width)) || []));
    if (type) return type;
    throw new IconError('INVALID_ARGUMENT', `ICNS has no place for another ${formatSize(frame)} picture`);
  });
}

export function writeIcns(
  frames: readonly Frame[],
  pngOf: (frame: Frame) => Uint8Array = writePng,
): Uint8Array {
  const types = typesFor(frames);
  const pngs = new Map<Uint8Array, Uint8Array>();
  const elements = new Map<string, Uint8Array>();
  frames.forEach((frame, index) => {
    const type = types[index];
    if (type === undefined) return;
    const masked = MASKED_TYPES[type];
    if (isClassic(type)) {
      elements.set(type, packClassic(type, frame));
      const { maskType } = classicLayout(type);
      if (maskType && !elements.has(maskType)) elements.set(maskType, packClassic(maskType, frame));
    } else if (masked) {
      elements.set(
        type,
        Uint8Array.from([...(type === 'it32' ? [0, 0, 0, 0] : []), ...runsOf(frame, [0, 1, 2])]),
      );
      elements.set(masked.mask, planeOf(frame, 3));
    } else if (ARGB_SIDES[type]) {
      elements.set(type, concat([bytesOfText('ARGB'), Uint8Array.from(runsOf(frame, [3, 0, 1, 2]))]));
    } else {
      const png = pngs.get(frame.data) ?? pngOf(frame);
      pngs.set(frame.data, png);
      elements.set(type, png);
    }
  });
  return element('icns', concat([...elements].map(([type, data]) => element(type, data))));
}
