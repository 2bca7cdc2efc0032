export { default as decodeIco } from 'decode-ico';
export { decodeIco as icojsDecode } from 'icojs';
export * as imageQ from 'image-q';
export { default as omggif } from 'omggif';
export { default as pngToIco } from 'png-to-ico';
export { default as sharp } from 'sharp';
export { default as sharpIco } from 'sharp-ico';
