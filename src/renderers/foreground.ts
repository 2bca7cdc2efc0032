// How a theme's icon is painted in a foreground colour, for both SVG renderers: by changes to its text, and a style sheet.
import { hexColour } from '../image/colour/colour.js';
import { STATE_COLOURS } from '../image/effects/symbolic.js';
import { TAG, USES_GPA, withoutGpa } from './gpa.js';

const KDE_CLASSES = 'ColorScheme-';

/** What GTK 3 fills. GTK 4 knows only the first three. */
const SHAPES = 'path,rect,circle,ellipse,polygon';
/** A fill or a stroke that is a colour, in an attribute or in CSS. */
const SOLID_PAINT =
  /\b(?<!gpa:)((?:fill|stroke) ?[=:] ?["']?)(?:#\w+|rgb\([\d\s,.%]*\)|(?!none|transparent|inherit)[a-z]+(?![\w(-]))/gi;
/** Such as the tick on a green badge, which one colour would wipe out. */
const WHITE_MARK =
  /\b(fill|stroke) ?[=:] ?["']?(white|#([ef]{3}|([ef][\da-f]){3}))\b|["' ]ColorScheme-Background/i;
const NO_FILL = /\bfill ?[=:] ?["']?none/;

function painted(name: string, paint: string): string {
  return `.${name},.${name}-fill{fill:${paint}!important}.${name}-stroke{stroke:${paint}!important}`;
}

/** https://docs.gtk.org/gtk4/icon-format.html. Where an element has several classes, the later rule wins, as in GTK. */
function classSheet(colour: string): string {
  return [
    painted('foreground', colour),
    ...(['warning', 'error', 'success'] as const).map((name) =>
      painted(name, hexColour(STATE_COLOURS[name])),
    ),
    '.transparent-fill{fill:none!important}',
  ].join('');
}

/** Gives the text to draw, and a sheet to draw it with, which is empty if it needs none. `colour` is as `#rrggbb`. */
export function inForeground(
  text: string,
  colour: string,
  isSymbolic = false,
): { text: string; sheet: string } {
  const repainted = (part: string): string => part.replace(SOLID_PAINT, `$1${colour}`);
  const keepingShapes = `:root:not([fill]){fill:${colour}}${classSheet(colour)}`;
  if (USES_GPA.test(text)) {
    // Without a version, GTK takes the rest of the file for an older symbolic icon.
    return isSymbolic && !/\sgpa:version\s*=/.test(text)
      ? { text: withoutGpa(repainted(text), colour), sheet: keepingShapes }
      : { text: withoutGpa(text, colour), sheet: '' };
  }
  if (text.includes(KDE_CLASSES)) {
    if (!isSymbolic || WHITE_MARK.test(text))
      return { text, sheet: `.${KDE_CLASSES}Text{color:${colour}!important}` };
    // GTK fills every shape, even one that asks for no fill. KDE doesn't, and its art has many such.
    return { text: repainted(text), sheet: keepingShapes };
  }
  if (!isSymbolic) return { text, sheet: '' };
  return {
    // A line takes the colour too. GTK 3 leaves it dark, and GTK 4 leaves it out.
    text: NO_FILL.test(text) ? text.replace(TAG, (tag) => (NO_FILL.test(tag) ? repainted(tag) : tag)) : text,
    sheet: `${SHAPES}{fill:${colour}!important}${classSheet(colour)}`,
  };
}
