import { BitmapType } from '../codecs/bitmap-type.js';
import { type PixelLayout, expectLayout } from '../image/channels.js';
import { expectObject, expectOneOf, wrongType } from '../support/arguments.js';
import type { PortDefinition } from './definition.js';

const LAYOUT_MEMBERS = ['order', 'premultiplied'];

/** `path` leads to the table. A name that ends in `?` may be left out. */
function checkCalls(path: string, table: object, names: string[]): void {
  expectObject(path, table);
  for (const name of names) {
    const member = name.replace('?', '');
    const call = (table as Record<string, unknown>)[member];
    if (typeof call !== 'function' && (call !== undefined || member === name))
      throw wrongType(`${path}.${member}`, 'a function', call);
  }
}

function checkLayout(path: string, table: { layout?: PixelLayout | undefined }): void {
  const { layout = {} } = table;
  // A slip here would give wrong colours and no error.
  for (const name of LAYOUT_MEMBERS)
    if (name in table) throw new TypeError(`Expected ${path}.${name} to be in ${path}.layout`);
  for (const name of Object.keys(expectObject(`${path}.layout`, layout)))
    expectOneOf(`each member of ${path}.layout`, name, LAYOUT_MEMBERS);
  expectLayout(layout, `${path}.layout.`);
}

/** Throws a `TypeError` that names the first faulty member. */
export function checkDefinition(definition: PortDefinition): void {
  checkCalls('definition', definition, ['start?', 'draw?']);
  const { name, icons, cursors, windows, defaultType = 'any' } = definition;
  if (typeof name !== 'string' || !/^\P{Cc}+$/u.test(name))
    throw wrongType('definition.name', 'one line of text', name);
  expectOneOf('definition.defaultType', defaultType, Object.values(BitmapType));
  checkCalls('definition.icons', icons, ['create', 'destroy', 'read?', 'key?']);
  checkLayout('definition.icons', icons);
  if (cursors !== undefined) {
    checkCalls('definition.cursors', cursors, ['create', 'destroy']);
    checkLayout('definition.cursors', cursors);
  }
  if (windows !== undefined)
    checkCalls('definition.windows', windows, ['setIcon', 'sizes?', 'isGone?', 'getIcon?']);
}
