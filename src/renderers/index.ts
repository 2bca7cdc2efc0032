export { decodeJpeg2000 } from './jpeg2000/decode.js';
export { readSvg } from './svg/read.js';
export { drawPixels as decodePicture } from './takumi/client.js';
