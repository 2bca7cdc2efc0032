import { type Picture, appNamed } from '../apps/index.js';
import { ranked } from '../codecs/choose.js';
import { findThemeIcon } from '../desktop/index.js';
import { exists } from '../host/files/read-file.js';
import { FIRST_ICON } from '../sources/file.js';
import { type Query, queryOf } from '../sources/request.js';
import { IconError, attempt } from '../support/errors.js';
import { quote } from '../support/printable.js';
import { appPicturesOf, prefixedOf } from './app-input.js';
import { type Command, type Flags, UsageError, asUsage, integerOf, textOf } from './command.js';
import { SCHEME_FLAG, schemeOf } from './drawing-flags.js';
import { openInput, themeNameOf } from './input.js';
import { fail, print, printJson } from './terminal.js';

export const THEME_FLAG = { value: 'T', about: "the theme to look in. Default: the user's own" };

function scaleOf(flags: Flags): number | undefined {
  const text = textOf(flags, 'scale');
  if (text === undefined) return undefined;
  if (/^\d*\.?\d+$/.test(text) && Number(text) > 0) return Number(text);
  throw new UsageError(`--scale takes a number above 0, not ${quote(text)}`);
}

/** Some icons have names like `org.telegram.desktop`, so the ending alone does not tell. */
function isThemeName(operand: string): boolean {
  return !prefixedOf(operand) && !exists(operand) && 'ids' in appNamed(operand);
}

/** A program's icon is spelled as the other commands take it. */
function pathOf(operand: string, query: Query): string {
  const { size, scale, theme, scheme } = query;
  const pictures = isThemeName(operand) ? undefined : appPicturesOf(operand, { size, scale, theme, scheme });
  if (!pictures) return findThemeIcon([themeNameOf(operand) ?? operand], query);
  const { file, index = 0, bytes } = bestOf(pictures, query);
  if (!bytes) return index === 0 ? file : `${file},${index}`;
  // Its path within an AppImage.
  if (file !== operand) return file;
  throw new IconError(
    'UNSUPPORTED',
    `the icon of ${operand} comes from the system, and has no path. Use convert to save it`,
  );
}

function bestOf(pictures: Picture[], { desired, limits }: Query): Picture {
  if (pictures.length === 1) return pictures[0];
  const entries = pictures.flatMap((picture) => {
    const opened = attempt(() => openInput({ ...picture, choice: FIRST_ICON }, limits));
    return opened instanceof IconError ? [] : opened.entries.map((entry) => ({ ...entry, picture }));
  });
  return ranked(entries, desired).at(0)?.picture ?? pictures[0];
}

export const find: Command = {
  summary: "Print the path of a theme's icon, or of an app's",
  operands: ['NAME|APP'],
  flags: {
    theme: THEME_FLAG,
    size: { value: 'N', about: 'the size that is wanted. Default: 32' },
    scale: { value: 'N', about: "the display's scale. Default: 1" },
    scheme: SCHEME_FLAG,
    json: { about: 'print an object with name, size, scale and path' },
  },
  run([name], flags) {
    const wanted = { theme: textOf(flags, 'theme'), size: integerOf(flags, 'size'), scale: scaleOf(flags) };
    const query = asUsage(() => queryOf({ ...wanted, scheme: schemeOf(flags) }));
    const found = attempt(() => pathOf(name, query));
    const report = { name, size: query.size, scale: query.scale };
    if (found instanceof IconError) {
      fail(found.message);
      if (flags.json) printJson({ ...report, error: { code: found.code, message: found.message } });
    } else if (flags.json) printJson({ ...report, path: found });
    else print(found);
  },
};
