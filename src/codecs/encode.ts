import { expectColour } from '../image/colour/colour.js';
import { type ImageInput, type Size, expectHotspot, expectImage } from '../image/image.js';
import { withPalette } from '../image/colour/palette.js';
import { expectArray, expectInteger, expectObject, expectOneOf, expectString } from '../support/arguments.js';
import { IconError } from '../support/errors.js';
import { quote } from '../support/printable.js';
import { type BitmapType, expectBitmapType } from './bitmap-type.js';
import { cIdentifier } from './c-source.js';
import type { Codec, EncodeOptions, EntryFormat, WriteSettings } from './codec.js';
import { allFormats } from './table.js';

export function writerFor(type: string): Codec {
  const writers = allFormats().CODECS.filter((each) => 'write' in each || 'writeAll' in each);
  const codec = writers.find(({ format }) => format === type);
  if (codec) return codec;
  const formats = writers.map(({ format }) => format).join(', ');
  const what = type
    ? `${quote(type)} is not a type that can be written`
    : 'there is no extension to tell the type by';
  throw new IconError('UNSUPPORTED_FORMAT', `${what}. iconport writes ${formats}`);
}

function settingsOf({ palette, entryFormat, name = 'icon' }: EncodeOptions): WriteSettings {
  const colours =
    palette === undefined
      ? undefined
      : expectArray('palette', palette).map((colour) => expectColour('a palette entry', colour));
  if (colours) expectInteger("the palette's length", colours.length, 1, 256);
  const formatAt = (size: Size): EntryFormat =>
    expectOneOf('entryFormat', typeof entryFormat === 'function' ? entryFormat(size) : entryFormat, [
      'png',
      'bitmap',
    ]);
  return {
    palette: colours && [...new Set(colours)],
    identifier: cIdentifier(expectString('name', name)),
    entryFormat: entryFormat === undefined ? undefined : formatAt,
  };
}

export function encodeWith(
  codec: Codec,
  images: readonly unknown[],
  options: EncodeOptions,
): Uint8Array<ArrayBuffer> {
  const settings = settingsOf(expectObject('options', options));
  const frames = images.map((image) => {
    const frame = expectImage('frame', image as ImageInput);
    if (options.hotspot !== undefined) frame.hotspot = expectHotspot('hotspot', options.hotspot);
    return settings.palette ? withPalette(frame, settings.palette) : frame;
  });
  if (frames.length === 0) throw new IconError('INVALID_ARGUMENT', 'there is no picture to write');
  if (codec.writeAll) return codec.writeAll(frames, settings) as Uint8Array<ArrayBuffer>;
  if (codec.write && frames.length === 1) return codec.write(frames[0], settings) as Uint8Array<ArrayBuffer>;
  const message = `${codec.format.toUpperCase()} holds one picture, not ${frames.length}. Choose one, or write ICO or ICNS`;
  throw new IconError('INVALID_ARGUMENT', message);
}

/**
 * ICO, CUR and ICNS take any number of frames. So do ANI and Xcursor, where those of one size are the animation.
 * The other formats take one.
 */
export function encode(
  frames: ImageInput | readonly ImageInput[],
  type: BitmapType,
  options: EncodeOptions = {},
): Uint8Array<ArrayBuffer> {
  return encodeWith(writerFor(expectBitmapType(type)), Array.isArray(frames) ? frames : [frames], options);
}
