// Types in the form that ffi-napi and its forks take. It imports none of them: the binding is the user's own.
import { pixbufs } from '../../ports/gtk/handles.js';
import { gtk } from '../../ports/gtk/port.js';
import type { GtkIcon } from '../../ports/gtk/types.js';
import { glib } from '../../ports/gtk/library.js';
import { motif } from '../../ports/motif/port.js';
import type { MotifIcon } from '../../ports/motif/types.js';
import { msw } from '../../ports/msw/port.js';
import type { MswIcon } from '../../ports/msw/types.js';
import type { AdoptOptions } from '../handles/types.js';
import { POINTER_BYTES } from '../host/platform.js';
import type { IconConstructor } from '../model/icon/constructor-interface.js';
import type { IconBase } from '../model/icon/icon-interface.js';
import { STATE, stateOf } from '../model/private-state.js';
import { isOwnedByAnyCopy } from '../port/members.js';
import { IS_LITTLE_ENDIAN, viewOf } from '../support/bytes.js';

/** As an argument it takes an icon or `null`, and passes its handle, borrowed. As a result it gives an icon, or `null`. */
export interface FfiType<Icon extends IconBase> {
  readonly name: string;
  readonly size: number;
  readonly alignment: number;
  readonly indirection: number;
  get(buffer: Uint8Array, offset: number): Icon | null;
  set(buffer: Uint8Array, offset: number, icon: IconBase<string> | null): void;
}

export interface FfiIconType<Icon extends IconBase> extends FfiType<Icon> {
  /** For a result that the caller must not free, and for a callback's argument. Its pixels are copied. */
  readonly borrowed: FfiType<Icon>;
}

function typeFor<Icon extends IconBase>(
  Icon: IconConstructor<Icon>,
  handleOf: (icon: Icon) => bigint | number,
  adopt: (icon: Icon, handle: bigint, options: AdoptOptions) => boolean,
): FfiIconType<Icon> {
  // ffi-napi sets a Buffer of each argument aside for the call. This keeps the icon alive as long.
  const lent = new WeakMap<Uint8Array, IconBase<string>[]>();
  // An icon of another copy of iconport doesn't count here, so one of ours holds the handle until that is collected.
  const standIns = new WeakMap<object, Icon>();
  const variant = (copy: boolean): FfiType<Icon> => ({
    // ffi-napi finds the machine type by this name.
    name: 'pointer',
    size: POINTER_BYTES,
    alignment: POINTER_BYTES,
    indirection: 1,
    get(buffer, offset) {
      const view = viewOf(buffer);
      const handle =
        POINTER_BYTES === 8
          ? view.getBigUint64(offset, IS_LITTLE_ENDIAN)
          : BigInt(view.getUint32(offset, IS_LITTLE_ENDIAN));
      if (!handle) return null;
      const icon = new Icon();
      if (!adopt(icon, handle, { copy })) stateOf('icon', icon).okData();
      return icon;
    },
    set(buffer, offset, icon) {
      let handle = 0n;
      if (icon !== null) {
        const data = stateOf('the argument', icon).okData();
        // The icon may be another port's. The handle stays with the data that the two share.
        const twin = new Icon(icon);
        try {
          handle = BigInt(handleOf(twin));
        } finally {
          if (STATE in icon || standIns.has(data)) twin.dispose();
          else standIns.set(data, twin);
        }
        lent.set(buffer, [...(lent.get(buffer) ?? []), icon]);
      }
      if (POINTER_BYTES === 8) viewOf(buffer).setBigUint64(offset, handle, IS_LITTLE_ENDIAN);
      else viewOf(buffer).setUint32(offset, Number(handle), IS_LITTLE_ENDIAN);
    },
  });
  return { ...variant(false), borrowed: variant(true) };
}

/** A result is adopted, and destroyed with the icon. */
export const HICON: FfiIconType<MswIcon> = typeFor(
  msw.Icon,
  (icon) => icon.getHICON(),
  (icon, handle, options) => icon.createFromHICON(handle, options),
);

/** `GdkPixbuf*`. A result's reference is adopted, so use `borrowed` for "transfer none". */
export const GdkPixbuf: FfiIconType<GtkIcon> = typeFor(
  gtk.Icon,
  (icon) => icon.getPixbuf(),
  (icon, pixbuf, options) => {
    // Some functions answer with another reference to their argument, and an icon holds only one.
    const isSpare = !options.copy && isOwnedByAnyCopy(pixbufs, pixbuf);
    const adopted = icon.createFromPixbuf(pixbuf, options);
    if (isSpare) glib().unref(pixbuf);
    return adopted;
  },
);

/** Xlib's `Pixmap`. A result is adopted, and has no mask. */
export const Pixmap: FfiIconType<MotifIcon> = typeFor(
  motif.Icon,
  (icon) => icon.getPixmap(),
  (icon, id, options) => icon.createFromPixmap(id, options),
);
