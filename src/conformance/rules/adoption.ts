import type { AdoptOptions } from '../../handles/types.js';
import type { RgbaImage } from '../../image/image.js';
import { expectError, otherHandle, same, sameHandle } from '../expect.js';
import { TELLTALES, XPM, XPM_PICTURE, plain } from '../pictures.js';
import { type AnyIcon, type Rules, type Subject, expecterOf } from '../subject.js';

export function adoptionRules(subject: Subject): Rules {
  const { probe, has } = subject;
  const { Icon } = subject.port;
  if (!has.handles) return {};
  if (!has.adoption)
    return {
      'is unsupported, and says so'() {
        const icon = new Icon();
        same('what createFromHandle gave', subject.adopt(icon, subject.handleOf(new Icon(XPM))), false);
        expectError(icon.lastError, 'UNSUPPORTED');
      },
    };

  const make = (image: RgbaImage = plain()): unknown => probe.make?.(image);
  const adopting = (handle: unknown, icon = new Icon(), options?: AdoptOptions): AnyIcon => {
    const isAdopted = subject.adopt(icon, handle, options);
    same('what createFromHandle gave', isAdopted || icon.lastError?.message, true);
    return icon;
  };
  const expectAdopted = (icon: AnyIcon, image = plain()): void =>
    subject.expectKept('the adopted icon', icon.toImage(), image);
  const expectShared = (wrap: (handle: unknown) => unknown): void => {
    const icon = Icon.fromImage(plain());
    const [handle, expectFrees] = [subject.handleOf(icon), subject.watchHandle(icon)];
    const given = wrap(handle);
    // Before adopting, so that a missing key fails this rule and doesn't crash the toolkit.
    sameHandle('the key of the same handle', subject.keyOf(given), subject.keyOf(handle));
    const other = adopting(given);
    icon.dispose();
    expectFrees(0);
    expectAdopted(other);
    other.dispose();
    expectFrees(1);
  };

  return {
    ...Object.fromEntries(
      Object.entries(TELLTALES).map(([title, images]) => [
        `what is read ${title}`,
        () => images.forEach((image) => expectAdopted(adopting(make(image)), image)),
      ]),
    ),

    'the icon owns the handle, and frees it once'() {
      const handle = make();
      const expectFrees = expecterOf(probe.watch(handle));
      const icon = adopting(handle);
      expectAdopted(icon);
      sameHandle("the icon's handle", subject.keyOf(subject.handleOf(icon)), subject.keyOf(handle));
      expectFrees(0);
      icon.dispose();
      expectFrees(1);
    },

    'with copy, the handle stays with the caller'() {
      const handle = make();
      const expectFrees = expecterOf(probe.watch(handle));
      const icon = adopting(handle, new Icon(), { copy: true });
      expectAdopted(icon);
      otherHandle("the icon's handle", subject.handleOf(icon), handle);
      icon.dispose();
      expectFrees(0);
      probe.free?.(handle);
    },

    'a wrong handle is refused, and the icon stays as it was'() {
      const icon = new Icon(XPM);
      for (const [index, handle] of (probe.wrongHandles?.() ?? [null]).entries()) {
        same(`what createFromHandle gave for wrong handle ${index}`, subject.adopt(icon, handle), false);
        expectError(icon.lastError, 'BAD_HANDLE');
      }
      subject.expectIcon(icon, XPM_PICTURE);
    },

    "the icon's former handle is freed"() {
      const icon = new Icon(XPM);
      const expectFrees = subject.watchHandle(icon);
      expectAdopted(adopting(make(), icon));
      expectFrees(1);
    },

    'an icon takes no harm from the handle that it already owns'() {
      const icon = Icon.fromImage(plain());
      const expectFrees = subject.watchHandle(icon);
      adopting(subject.handleOf(icon), icon);
      expectFrees(0);
      subject.expectIcon(icon, plain());
      icon.dispose();
      expectFrees(1);
    },

    "another icon's handle is shared, and not owned twice": () => expectShared((handle) => handle),

    'icons.key tells two handles apart'() {
      const [one, other] = [new Icon(XPM), new Icon(XPM)].map((icon) => subject.handleOf(icon));
      sameHandle('the key of a handle', subject.keyOf(one), subject.keyOf(one));
      otherHandle('the key of another handle', subject.keyOf(other), subject.keyOf(one));
    },

    ...(probe.alias && {
      'two objects for one handle count as one, by icons.key': () =>
        expectShared((handle) => probe.alias?.(handle)),
    }),
  };
}
