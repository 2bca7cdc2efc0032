// https://learn.microsoft.com/windows/apps/windows-app-sdk/mrtcore/tailor-resources-lang-scale-contrast
import type { Scheme } from '../../image/colour/colour.js';
import { userLanguage } from '../language.js';

/** By their short names, all in lower case. */
export type Qualifiers = Partial<Record<string, string>>;

const SHORT_NAMES: Qualifiers = {
  alternateform: 'altform',
  configuration: 'config',
  dxfeaturelevel: 'dxfl',
  language: 'lang',
  layoutdirection: 'layoutdir',
};
/** Each qualifier with the values that it can have. Packages keep spare art under names that only look like these. */
const QUALIFIER =
  /^((scale|targetsize)-\d+|contrast-(standard|high|black|white)|theme-(dark|light)|(altform|devicefamily|dxfl|homeregion|layoutdir)-[a-z\d]+|lang-[a-z\d-]+|(config|custom)-.+)$/;
/** Best first, for each background. An unplated file is drawn for a dark taskbar, and may be a white glyph. */
const ALTERNATE_FORMS = {
  dark: ['unplated', 'lightunplated', undefined],
  light: ['lightunplated', 'unplated', undefined],
};
const LANGUAGE_TAG = /^[a-z]{2,3}(-[a-z]{4})?(-([a-z]{2}|\d{3}))?$/;

/** Reads `scale-200_contrast-black`. Nothing, if any part is no qualifier. */
export function parseQualifiers(text: string): Qualifiers | undefined {
  const qualifiers: Qualifiers = {};
  for (const part of text.toLowerCase().split('_')) {
    const [, written = '', value = ''] = /^([a-z]+)-(.+)$/.exec(part) ?? [];
    const name = Object.hasOwn(SHORT_NAMES, written) ? (SHORT_NAMES[written] ?? '') : written;
    if (!QUALIFIER.test(`${name}-${value}`)) return undefined;
    qualifiers[name] = value;
  }
  return qualifiers;
}

/** A folder, unlike a file, may be named by a bare language tag. */
export function parseFolderQualifiers(name: string): Qualifiers | undefined {
  const lang = name.toLowerCase();
  if (!LANGUAGE_TAG.test(lang)) return parseQualifiers(name);
  // Or `img` and `old` would be languages.
  return lang.length === 3 ? undefined : { lang };
}

export function isHighContrast({ contrast = 'standard' }: Qualifiers): boolean {
  return contrast !== 'standard';
}

/** What speaks against a file as the app's icon, as digits with the gravest first. Its size has no part in it. */
export function faultsOf(
  { altform, lang, theme, layoutdir = 'ltr', config, custom }: Qualifiers,
  scheme?: Scheme,
): string {
  const rank = (value: string | undefined, best: (string | undefined)[]): number =>
    best.includes(value) ? best.indexOf(value) : best.length;
  const user = userLanguage();
  return [
    Number(config !== undefined || custom !== undefined),
    rank(lang?.split('-')[0], [user.split('-')[0], undefined, 'en']),
    Number(lang !== user),
    Number(layoutdir !== 'ltr'),
    rank(altform, ALTERNATE_FORMS[scheme ?? 'dark']),
    rank(theme, scheme ? [scheme, undefined] : [undefined, 'dark']),
  ].join('');
}
