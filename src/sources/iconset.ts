// An .iconset folder, read as the ICNS that Apple's iconutil would make of it.
import { type Entry, marked } from '../codecs/codec.js';
import { type OpenedFile, expectEntries } from '../codecs/decode.js';
import { corrupt, inPart } from '../codecs/errors.js';
import { type Slot, macosSlots } from '../codecs/size-sets.js';
import { fs, path } from '../host/builtins.js';
import { exists, isFile, reading } from '../host/files/read-file.js';
import { formatSize, sameSize } from '../image/image.js';
import { IconError, aboutFile, attempt, unlessPassing } from '../support/errors.js';

export function isIconset(name: string): boolean {
  return /\.iconset[\\/]?$/i.test(name) && exists(name) && !isFile(name);
}

function slotNamed(name: string): Slot | undefined {
  const [, points, retina] = /(?<!\d)(\d+)x\1(@2x)?\.png$/i.exec(name) ?? [];
  const width = Number(points) * (retina ? 2 : 1);
  return macosSlots().find((slot) => slot.width === width && slot.isRetina === Boolean(retina));
}

/** A picture that has no place, or can't be read, is skipped as a broken entry is. */
export function openIconset(folder: string, open: (file: string) => OpenedFile): OpenedFile {
  const names = reading(folder, () => fs.readdirSync(folder)).filter((name) => /^[^.].*\.png$/i.test(name));
  const filled = new Map<Slot, Entry>();
  const skipped: IconError[] = [];
  for (const name of names.sort()) {
    const slot = slotNamed(name);
    if (!slot || filled.has(slot)) {
      const reason = slot
        ? 'another file has its place'
        : 'it is not named like icon_16x16@2x.png, for a size of macOS';
      skipped.push(new IconError('UNSUPPORTED_FORMAT', `${name}: ${reason}`));
      continue;
    }
    const entry = unlessPassing(attempt(() => open(path.join(folder, name)).entries[0]));
    if (entry instanceof IconError) skipped.push(entry);
    else if (sameSize(entry, slot)) filled.set(slot, marked(entry, { icnsType: slot.icnsType }));
    else
      skipped.push(
        inPart(name, corrupt(`it is ${formatSize(entry)}, and its name says ${formatSize(slot)}`)),
      );
  }
  const entries = macosSlots().flatMap((slot) => filled.get(slot) ?? []);
  return { format: 'icns', ...aboutFile(folder, () => expectEntries({ entries, skipped })) };
}
