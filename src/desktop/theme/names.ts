// Names become parts of paths. The rules are Windows' as well as Unix's, on both, so they agree everywhere.
import { wrongValue } from '../../support/arguments.js';

const LONGEST_NAME = 255;

/** In the order of preference. */
export const ICON_EXTENSIONS = ['.png', '.svg', '.svgz', '.xpm'];
export const SYMBOLIC_NAME = /-symbolic(-ltr|-rtl)?$/;

export function isVectorName(file: string): boolean {
  return file.endsWith('.svg') || file.endsWith('.svgz');
}

/** What an icon's file may be called. GTK's tools draw symbolic icons ahead, as `.symbolic.png`, and those come first. */
export function fileNamesOf(name: string): string[] {
  const plain = ICON_EXTENSIONS.map((extension) => name + extension);
  return SYMBOLIC_NAME.test(name) ? [`${name}.symbolic.png`, ...plain] : plain;
}

/** Whether `name` can only mean something directly inside the folder that it is joined to. */
export function isPlainName(name: string): boolean {
  // Windows drops dots and spaces at the end of a name, so ".. " climbs too.
  return name.length <= LONGEST_NAME && !/[/\\\0]|^[a-z]:|^[. ]*$/i.test(name);
}

export function staysInside(relativePath: string): boolean {
  if (relativePath.length <= LONGEST_NAME && /^\w[\w@-]*(\/[\w@-]+)*$/.test(relativePath)) return true;
  const parts = relativePath.split('/');
  return parts[0] !== '' && parts.every((part) => part === '' || part === '.' || isPlainName(part));
}

export function expectPlainName(what: string, name: string): void {
  if (!isPlainName(name))
    throw wrongValue(what, `a name of 1 to ${LONGEST_NAME} characters, not a path`, name);
}

/** GTK's fallbacks: `a-b-symbolic` gives `a-symbolic`, `a-b` and `a`. */
export function shorterNames(name: string): string[] {
  const parts = name.replace(/-symbolic$/, '').split('-');
  const plain = parts
    .map((_, dropped) => parts.slice(0, parts.length - dropped).join('-'))
    .filter(isPlainName);
  const symbolic = name.endsWith('-symbolic') ? plain.map((each) => `${each}-symbolic`) : [];
  return [...symbolic, ...plain].filter((each) => each !== name);
}
