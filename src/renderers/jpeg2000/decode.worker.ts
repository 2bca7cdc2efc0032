import type { Tile } from '../../codecs/rendered/renderers.js';
import { requirePackage } from '../../host/optional.js';
import { serve } from '../../host/workers/sandbox/server.js';

interface Library {
  JpxImage: new () => { failOnCorruptedImage: boolean; parse(codestream: Buffer): void; tiles: Tile[] };
}

serve((codestream: Uint8Array) => {
  const image = new (requirePackage('jpeg2000', 'JPEG 2000') as Library).JpxImage();
  image.failOnCorruptedImage = true;
  image.parse(Buffer.from(codestream));
  return image.tiles;
});
