import type { Frame } from '../../image/image.js';
import { expectThrows, fail, otherHandle, same, sameHandle } from '../expect.js';
import { BLACK, TELLTALES, WHITE, XPM, gradient, plain, solid, sprite, CLEAR } from '../pictures.js';
import { type Rules, type Subject, collect } from '../subject.js';

export function handleRules(subject: Subject): Rules {
  const { Icon, NullIcon } = subject.port;
  if (!subject.has.handles)
    return {
      'the port has none': () => same('whether there is getHandle', 'getHandle' in new Icon(), false),
    };

  const expectRight = (image: Frame): void =>
    subject.expectKept(
      "the icon's handle",
      subject.probe.read(subject.handleOf(Icon.fromImage(image))),
      image,
    );

  const timesFreed = (): number => {
    const icon = new Icon(XPM);
    const frees = subject.probe.watch(subject.handleOf(icon));
    same('the times that a handle in use was freed', frees(), 0);
    icon.dispose();
    icon.dispose();
    return frees();
  };

  return {
    ...Object.fromEntries(
      Object.entries(TELLTALES).map(([title, images]) => [
        `a handle ${title}`,
        () => images.forEach(expectRight),
      ]),
    ),

    'a handle is right in every pixel at each depth, and where all is transparent'() {
      for (const depth of [1, 4, 8, 24]) {
        for (const holes of [true, false]) expectRight(sprite(10, 3, [BLACK, WHITE], depth, holes));
        expectRight(solid(3, CLEAR, depth));
      }
    },

    'dispose frees the handle, with no leak'() {
      if (timesFreed() < 1) fail('the handle after dispose', 'it to be freed', 'it still alive');
    },

    'dispose frees it only once, with no double free'() {
      const times = timesFreed();
      if (times > 1) fail('the times that the handle was freed', '1', String(times));
    },

    'an icon gives the same handle each time, and another icon another'() {
      const icon = new Icon(XPM);
      sameHandle('the handle', subject.handleOf(icon), subject.handleOf(icon));
      otherHandle("another icon's handle", subject.handleOf(new Icon(XPM)), subject.handleOf(icon));
    },

    'a handle keeps its pixels while others come and go, and garbage is collected': async () => {
      const icon = Icon.fromImage(gradient());
      subject.handleOf(icon);
      for (let side = 1; side < 40; side++) {
        const other = Icon.fromImage(gradient(side, 13));
        subject.handleOf(other);
        other.dispose();
      }
      await collect();
      subject.expectIcon(icon, gradient());
    },

    'releaseHandles frees each handle once, and an icon then makes a new one'() {
      const icons = [Icon.fromImage(plain()), new Icon(XPM)];
      const watches = icons.map((icon) => subject.watchHandle(icon));
      subject.port.port.releaseHandles();
      icons[1].dispose();
      for (const expectFrees of watches) expectFrees(1);
      const expectFrees = subject.watchHandle(icons[0]);
      subject.expectIcon(icons[0], plain());
      expectFrees(0);
      icons[0].dispose();
      expectFrees(1);
    },

    'an icon that is not ok has no handle'() {
      for (const icon of [new Icon(), NullIcon]) expectThrows(() => subject.handleOf(icon), 'NOT_OK');
    },
  };
}
