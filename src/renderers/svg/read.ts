import { type Contents, type ReadOptions, single } from '../../codecs/codec.js';
import { hexColour } from '../../image/colour/colour.js';
import { padded } from '../../image/effects/composite.js';
import { type Frame, type Size, createFrame } from '../../image/image.js';
import type { Limits } from '../../image/limits.js';
import { sizeWithin } from '../../image/resample/resample.js';
import { encodeUtf8 } from '../../support/text.js';
import { withFastMorphology } from './morphology.js';
import { Assembler } from './pictures.js';
import { averaged, samplesFor } from './supersample.js';

/** A picture is given at least a pixel a side, unless it is this many times as long as it is wide. */
const THINNEST = 2048;

export function readSvg(text: string, limits: Limits, options: ReadOptions): Contents {
  const { colour, scheme, isSymbolic, onWarning } = options;
  const assembler = new Assembler(limits, scheme);
  const prepared = assembler.assemble({
    text,
    isSymbolic,
    colour: colour === undefined ? colour : hexColour(colour),
  });
  for (const warning of assembler.warnings) onWarning?.(warning);
  const natural = { width: prepared.width, height: prepared.height };

  const render = (size: Size, pad: boolean): Frame => {
    const shape = pad ? sizeWithin(natural, size) : size;
    const slimness = Math.max(natural.width / natural.height, natural.height / natural.width);
    if (pad && slimness > Math.max(THINNEST, shape.width, shape.height))
      return createFrame(size.width, size.height);
    const samples = samplesFor(shape, assembler);
    const large = { width: shape.width * samples, height: shape.height * samples };
    const file = encodeUtf8(withFastMorphology(prepared, large));
    const data = assembler.draw(file, large, [...assembler.fonts.values()]);
    return padded(averaged({ ...large, depth: 32, data }, samples), size);
  };
  const [width, height] = [natural.width, natural.height].map((side) => Math.max(1, Math.round(side)));
  const { at, declarations } = prepared.repair;
  return single({
    width,
    height,
    depth: 32,
    encoding: 'vector',
    svg: text.slice(0, at) + declarations + text.slice(at),
    decode: () => render({ width, height }, true),
    render,
  });
}
