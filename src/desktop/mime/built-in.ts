// The commonest types, for systems without shared-mime-info.
import type { Glob } from './globs.js';
import type { MagicRule } from './magic.js';
import { TYPES } from './types.js';

type Row = [type: string, extensions: string, signature?: string, genericIcon?: string];

const ARCHIVE = 'package-x-generic';
const SCRIPT = 'text-x-script';
const PROGRAM = 'application-x-executable';
const DOCUMENT = 'x-office-document';
const SPREADSHEET = 'x-office-spreadsheet';
const PRESENTATION = 'x-office-presentation';
const OPEN_DOCUMENT = 'application/vnd.oasis.opendocument';
const OFFICE_XML = 'application/vnd.openxmlformats-officedocument';

const ROWS: readonly Row[] = [
  [TYPES.text, 'txt'],
  [TYPES.desktopEntry, 'desktop', '', 'text-x-generic'],
  [TYPES.executable, '', '\x7fELF', PROGRAM],
  ['application/x-ms-dos-executable', 'exe', '', PROGRAM],
  ['application/x-shellscript', 'sh', '#!', SCRIPT],
  ['application/javascript', 'js mjs cjs', '', SCRIPT],
  ['application/json', 'json', '', SCRIPT],
  ['text/x-python', 'py'],
  ['text/html', 'html htm'],
  ['image/png', 'png', '\x89PNG'],
  ['image/jpeg', 'jpg jpeg', '\xff\xd8\xff'],
  ['image/gif', 'gif', 'GIF8'],
  ['image/bmp', 'bmp'],
  ['image/webp', 'webp'],
  ['image/svg+xml', 'svg'],
  ['image/vnd.microsoft.icon', 'ico'],
  ['audio/mpeg', 'mp3', 'ID3'],
  ['audio/flac', 'flac', 'fLaC'],
  ['audio/ogg', 'ogg oga opus'],
  ['audio/x-wav', 'wav'],
  ['video/mp4', 'mp4 m4v'],
  ['video/webm', 'webm'],
  ['video/x-matroska', 'mkv'],
  ['font/ttf', 'ttf'],
  ['font/otf', 'otf'],
  ['application/zip', 'zip', 'PK\x03\x04', ARCHIVE],
  ['application/gzip', 'gz tgz', '\x1f\x8b', ARCHIVE],
  ['application/x-xz', 'xz', '\xfd7zXZ', ARCHIVE],
  ['application/x-7z-compressed', '7z', '', ARCHIVE],
  ['application/x-tar', 'tar', '', ARCHIVE],
  ['application/pdf', 'pdf', '%PDF-', DOCUMENT],
  [`${OPEN_DOCUMENT}.text`, 'odt', '', DOCUMENT],
  [`${OPEN_DOCUMENT}.spreadsheet`, 'ods', '', SPREADSHEET],
  [`${OPEN_DOCUMENT}.presentation`, 'odp', '', PRESENTATION],
  [`${OFFICE_XML}.wordprocessingml.document`, 'docx', '', DOCUMENT],
  [`${OFFICE_XML}.spreadsheetml.sheet`, 'xlsx', '', SPREADSHEET],
  [`${OFFICE_XML}.presentationml.presentation`, 'pptx', '', PRESENTATION],
];

export function builtInDatabase(): { globs: Glob[]; magic: MagicRule[]; genericIcons: Map<string, string> } {
  const globs: Glob[] = [];
  const magic: MagicRule[] = [];
  const genericIcons = new Map<string, string>();
  for (const [type, extensions, signature, genericIcon] of ROWS) {
    for (const extension of extensions.split(' ').filter(Boolean)) {
      globs.push({ weight: 50, type, pattern: `*.${extension}`, caseSensitive: false });
    }
    if (signature) {
      const value = Buffer.from(signature, 'latin1');
      magic.push({ priority: 50, type, tests: [{ depth: 0, offset: 0, range: 1, value }] });
    }
    if (genericIcon) genericIcons.set(type, genericIcon);
  }
  return { globs, magic, genericIcons };
}
