// Compiled against the installed package, and never run.
import { Icon, IconBundle, type IconBase, IconError, setWindowIcon } from 'iconport';
import { buildIcons } from 'iconport/build';
import { type Frame, decode } from 'iconport/codecs';
import { HICON } from 'iconport/ffi-napi';
import * as msw from 'iconport/msw';
import { toPixbuf } from 'iconport/node-gtk';

using icon: Icon = Icon.fromFile('app.ico', { size: 32 });
export const pointer: bigint = icon.port === 'gtk' ? icon.getPixbuf() : new msw.Icon(icon).getHICON();
// @ts-expect-error Only the gtk port has it.
icon.getPixbuf();
// @ts-expect-error There is no such type.
icon.toBuffer('jpeg');

export const all: IconBase[] = [...new IconBundle([icon, icon.convertToDisabled()])];
export const frames: Frame[] = decode(icon.toBuffer());
export const isIcon = (value: unknown): value is Icon => value instanceof Icon;
export const codeOf = (error: unknown) => error instanceof IconError && error.code === 'TRUNCATED';
setWindowIcon(1n, all);
HICON.set(new Uint8Array(8), 0, icon);
toPixbuf(icon).getWidth();
buildIcons('app.svg', { out: 'icons', for: ['web'] });
