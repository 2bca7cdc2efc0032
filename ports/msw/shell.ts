import { extensionOfType } from '../../src/desktop/mime/database.js';
import { path } from '../../src/host/builtins.js';
import { isFile } from '../../src/host/files/read-file.js';
import type { Frame } from '../../src/image/image.js';
import type { StockName } from '../../src/sources/options.js';
import { MAX_PATH, inShell, indexOfFile, indexOfStock, listedIcon, takeIcon } from './image-list.js';
import { checked } from './library.js';
import { registryText } from './registry.js';

const FileAttribute = { folder: 0x10, file: 0x80 } as const;
/** The shell's `SIID_` value, and the `IDI_` value of user32's older picture. */
const STOCK_IDS = {
  application: [2, 32512],
  error: [80, 32513],
  question: [23, 32514],
  warning: [78, 32515],
  information: [79, 32516],
} as const;
const LARGEST_SIDE = 256;
const IMAGE_ICON = 1;
const LR_COPYFROMRESOURCE = 0x4000;

/** The shell knows no `\\?\` or `\\.\` path, and none that is long. Undefined if the file has no other. */
function shellPathOf(file: string): string | undefined {
  const plain = file.replace(/^\\\\[?.]\\(?:(UNC\\)|(?=[a-z]:))/i, (_, unc) => (unc ? '\\\\' : ''));
  // Without the prefix, Windows drops a dot or a space that ends a name, and so finds another file.
  const needsPrefix = /^\\\\[?.]\\|[. ](\\|$)/.test(plain);
  return needsPrefix || plain.length >= MAX_PATH ? undefined : plain;
}

/** The place of the file's icon in the system's image list. Files that look the same have the same. */
export function fileIconIndex(file: string): number {
  const plain = shellPathOf(file);
  const [name, attributes] = plain
    ? [plain, 0]
    : [`file${path.extname(file)}`, FileAttribute[isFile(file) ? 'file' : 'folder']];
  return inShell(() => indexOfFile(name, attributes));
}

export function fileIcon(file: string | number, side: number): Frame {
  const index = typeof file === 'number' ? file : fileIconIndex(file);
  return inShell(() => listedIcon(index, side));
}

function olderIcon(id: number, side: number): Frame {
  // Windows would stretch any other size crudely.
  const stored = [16, 32, 48].find((one) => one >= side) ?? LARGEST_SIDE;
  return takeIcon(
    checked('CopyImage', checked('LoadIconW', null, id), IMAGE_ICON, stored, stored, LR_COPYFROMRESOURCE),
  );
}

export function stockIcon(name: StockName, side: number): Frame {
  return inShell(() => {
    if (name === 'folder' || name === 'file') return listedIcon(indexOfFile(name, FileAttribute[name]), side);
    const [shellId, olderId] = STOCK_IDS[name];
    const index = indexOfStock(shellId);
    return index === undefined ? olderIcon(olderId, side) : listedIcon(index, side);
  });
}

export function typeIcon(type: string, side: number): Frame {
  const extension = type.startsWith('.')
    ? type
    : (registryText('classes', `MIME\\Database\\Content Type\\${type}`, 'Extension') ??
      extensionOfType(type));
  return inShell(() => listedIcon(indexOfFile(`file${extension ?? ''}`, FileAttribute.file), side));
}

/** One of the calls above, in a form that a worker can be sent. */
export type ShellJob =
  | { indexOf: string }
  | ({ side: number } & ({ file: string | number } | { type: string } | { stock: StockName }));

export function runShellJob(job: ShellJob): Frame | number {
  if ('indexOf' in job) return fileIconIndex(job.indexOf);
  if ('type' in job) return typeIcon(job.type, job.side);
  return 'file' in job ? fileIcon(job.file, job.side) : stockIcon(job.stock, job.side);
}
