import { encode } from '../../codecs/encode.js';
import { type Frame, isInvisible } from '../../image/image.js';
import { encodeUtf8 } from '../../support/text.js';
import { expectThrows, fail, same } from '../expect.js';
import { BLACK, WHITE, XPM, gradient, plain, solid } from '../pictures.js';
import type { ProbePixels } from '../probe.js';
import { type AnyIcon, type Rules, type Subject, collect } from '../subject.js';

// Only the rules whose titles speak of pixels use colours, so that a fault in those fails no other.
const ART = [solid(16, BLACK), plain(32), solid(48, WHITE)];
const BLACK_SVG = encodeUtf8(
  '<svg xmlns="http://www.w3.org/2000/svg" width="16" height="16"><rect width="16" height="16"/></svg>',
);

/** `side` is that of an icon that the window takes as it is. */
type WindowRule = (window: unknown, side: number) => unknown;

export function windowRules(subject: Subject): Rules {
  const { Icon, IconBundle, NullIcon, setWindowIcon } = subject.port;
  const probe = subject.probe.windows;
  if (!subject.has.windows)
    return {
      'setWindowIcon is unsupported, and says so': () =>
        expectThrows(
          () => setWindowIcon(1n, new Icon(XPM)),
          'UNSUPPORTED',
          `unsupported on the ${subject.port.port.name} port`,
        ),
    };
  if (!probe)
    return {
      'null is refused, but no icon is checked, since the probe has no windows': () =>
        expectThrows(() => setWindowIcon(null, new Icon(XPM)), 'BAD_HANDLE'),
    };

  const iconOf = (image: Frame): AnyIcon => subject.tidied(Icon.fromImage(image));
  /** Smallest first. */
  const shownOn = (window: unknown): ProbePixels[] => {
    const images = probe.read(window).toSorted((a, b) => a.width - b.width);
    return images.length > 0 ? images : fail("the window's icon", 'a picture', 'none');
  };
  const expectShown = (window: unknown, image: Frame): void =>
    subject.expectKept(
      "the window's icon",
      shownOn(window).find(({ width }) => width === image.width),
      image,
      probe,
    );
  const expectAllOf = (window: unknown, colourAt: (side: number) => readonly number[]): void => {
    for (const { width } of shownOn(window)) expectShown(window, solid(width, colourAt(width)));
  };

  const rules: Record<string, WindowRule> = {
    'a window shows the icon right in every pixel'(window, side) {
      setWindowIcon(window, iconOf(gradient(side, side)));
      expectShown(window, gradient(side, side));
    },

    'after releaseHandles a window holds no reference, and takes the icon again'(window, side) {
      const icon = iconOf(plain(side));
      setWindowIcon(window, icon);
      subject.port.port.releaseHandles();
      same('the count', icon.getRefCount(), 1);
      setWindowIcon(window, icon);
      expectShown(window, plain(side));
    },

    async 'a window holds its own reference, past dispose and garbage collection'(window, side) {
      const icon = iconOf(plain(side));
      const expectFrees = subject.watchHandle(icon);
      setWindowIcon(window, icon);
      same('the count', icon.getRefCount(), 2);
      icon.dispose();
      await collect();
      expectFrees(0);
      expectShown(window, plain(side));
      setWindowIcon(window, iconOf(solid(3, BLACK)));
      expectFrees(1);
    },

    'each size comes from its own art, given as icons, a bundle or an SVG'(window) {
      const [icons, bundle] = [ART.map(iconOf), new IconBundle(encode(ART, 'ico'))];
      for (const source of [icons, bundle]) {
        setWindowIcon(window, source);
        if (source === bundle) bundle.dispose();
        expectAllOf(window, (side) => [
          ...(ART.find(({ width }) => width >= side) ?? ART[2]).data.slice(0, 4),
        ]);
      }
      const vector = new IconBundle(BLACK_SVG);
      setWindowIcon(window, vector);
      vector.dispose();
      expectAllOf(window, () => BLACK);
    },

    'a large entry shows where the small one is broken'(window) {
      const bytes = Buffer.from(
        encode([solid(16, BLACK), solid(1200, WHITE)], 'ico', { entryFormat: 'png' }),
      );
      bytes[bytes.indexOf('IDAT') + 6] ^= 1;
      setWindowIcon(window, subject.tidied(IconBundle.fromBuffer(bytes)));
      expectAllOf(window, () => WHITE);
    },

    'null and NullIcon clear the icon'(window, side) {
      const icon = iconOf(solid(side, BLACK));
      for (const nothing of [null, NullIcon]) {
        setWindowIcon(window, icon);
        setWindowIcon(window, icon);
        setWindowIcon(window, nothing);
        // Some toolkits can only put a transparent picture in its place.
        const visible = probe.read(window).filter((image) => !isInvisible(image as Frame));
        same('the pictures that show, and the count', [visible.length, icon.getRefCount()], [0, 1]);
      }
    },

    'a window takes a 1024 px icon, and goes on working'(window, side) {
      setWindowIcon(window, iconOf(solid(1024, WHITE)));
      expectAllOf(window, () => WHITE);
      setWindowIcon(window, iconOf(solid(side, BLACK)));
      expectShown(window, solid(side, BLACK));
    },

    'a wrong window or icon is refused, and the window keeps the icon that it has'(window, side) {
      const icon = iconOf(solid(side, BLACK));
      setWindowIcon(window, icon);
      expectThrows(() => setWindowIcon(null, icon), 'BAD_HANDLE');
      expectThrows(() => setWindowIcon(window, new Icon('missing.ico')), 'NOT_OK', 'missing.ico');
      expectThrows(() => setWindowIcon(window, 'a.ico' as never), 'TypeError');
      expectShown(window, solid(side, BLACK));
      same('the count', icon.getRefCount(), 2);
    },
  };
  if (subject.has.getIcon)
    rules['getWindowIcon reads the pixels that the window shows'] = (window, side) => {
      setWindowIcon(window, iconOf(gradient(side, side)));
      const read = subject.tidied(subject.port.getWindowIcon(window)).getIcon(side);
      subject.expectKept("the window's icon", subject.tidied(read).toImage(), gradient(side, side), probe);
    };
  if (subject.has.closing)
    rules['a window that has closed is refused, and lets go of its icon'] = (_, side) => {
      const [icon, closed] = [iconOf(solid(side, BLACK)), probe.open()];
      setWindowIcon(closed, icon);
      probe.close(closed);
      expectThrows(() => setWindowIcon(closed, icon), 'BAD_HANDLE', 'window');
      same('the count', icon.getRefCount(), 1);
    };

  const onNewWindow = (rule: WindowRule) => async (): Promise<void> => {
    const window = probe.open();
    try {
      setWindowIcon(window, iconOf(solid(32, WHITE)));
      await rule(window, Math.max(...shownOn(window).map(({ width }) => width)));
      setWindowIcon(window, null);
    } finally {
      probe.close(window);
    }
  };
  return Object.fromEntries(Object.entries(rules).map(([title, rule]) => [title, onNewWindow(rule)]));
}
