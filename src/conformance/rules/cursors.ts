import { generic } from '../../../ports/generic/port.js';
import { encode } from '../../codecs/encode.js';
import type { Frame } from '../../image/image.js';
import type { PortCursor } from '../../port/definition.js';
import { expectThrows, otherHandle, same, sameHandle } from '../expect.js';
import { BLACK, BLUE, CLEAR, GREEN, RED, WHITE, gradient, plain, solid, sprite } from '../pictures.js';
import { type Rules, type Subject, collect, expecterOf } from '../subject.js';

const STILL = { ...gradient(), hotspot: { x: 14, y: 3 } };
/** Its first picture comes twice and then stays, so that is what shows whenever a probe looks. */
const ANIMATED = [
  { ...gradient(), delay: 20 },
  { ...gradient(), delay: 600_000 },
  { ...sprite(21, 13, [RED, BLUE]), delay: 50 },
  { ...sprite(21, 13, [GREEN, RED]), delay: 250 },
].map((frame) => ({ ...frame, hotspot: { x: 4, y: 11 } }));

export function cursorRules(subject: Subject): Rules {
  const { Icon, Cursor, NullCursor } = subject.port;
  const probe = subject.probe.cursors;
  if (subject.has.handles && !subject.has.cursors)
    return {
      'a handle is unsupported, and says so': () =>
        expectThrows(() => Cursor.fromIcon(Icon.fromImage(STILL)).getHandle(), 'UNSUPPORTED'),
    };
  if (!subject.has.cursors) return {};
  if (!probe)
    return {
      'a handle can be made, but is not checked, since the probe has no cursors'() {
        const cursor = subject.tidied(Cursor.fromIcon(Icon.fromImage(STILL)));
        sameHandle('the handle', cursor.getHandle(), cursor.getHandle());
      },
    };

  const handleOf = (cursor: PortCursor<string, unknown>): unknown => subject.tidied(cursor).getHandle();
  const expectShown = (handle: unknown, frame: Frame): void => {
    const seen = probe.read(handle);
    same('the hotspot', { x: seen.hotspot.x, y: seen.hotspot.y }, frame.hotspot);
    subject.expectKept("the cursor's handle", seen, frame, probe);
  };

  // The rules about lifetimes use a picture that no fault in the pixels can spoil.
  const expectAlive = (handle: unknown): void =>
    subject.expectKept("the cursor's handle", probe.read(handle), plain(), probe);

  const rulesOfKind = (kind: string, frames: Frame[]): Rules => {
    const encoded = (steps: Frame[]): Uint8Array => encode(steps, steps.length > 1 ? 'ani' : 'cur');
    const bytes = (): Uint8Array => encoded(frames.map((frame) => ({ ...frame, ...plain() })));
    return {
      [`the handle of ${kind} cursor shows the pixels of its first frame`]: () =>
        expectShown(handleOf(Cursor.fromBuffer(encoded(frames))), frames[0]),

      [`the handle of ${kind} cursor is made once, shared by copies of any port, and freed on the last dispose`]() {
        const other = generic.Cursor.fromBuffer(bytes());
        const [cursor, copy] = [new Cursor(other), new Cursor(other)];
        const handle = handleOf(cursor);
        const expectFrees = expecterOf(probe.watch(handle));
        for (const each of [cursor, copy]) sameHandle('the handle', handleOf(each), handle);
        for (const each of [cursor, cursor, copy]) each.dispose();
        expectFrees(0);
        expectAlive(handle);
        other.dispose();
        expectFrees(1);
      },

      [`the handle of ${kind} cursor is new after unShare, and is freed on assign`]() {
        const cursor = Cursor.fromBuffer(bytes());
        const copy = new Cursor(cursor);
        const expectFrees = expecterOf(probe.watch(handleOf(cursor)));
        copy.unShare();
        otherHandle("the copy's handle", handleOf(copy), handleOf(cursor));
        expectFrees(0);
        cursor.assign(copy);
        expectFrees(1);
        expectAlive(handleOf(cursor));
      },

      async [`the handle of ${kind} cursor is freed on garbage collection`]() {
        const cursors = [Cursor.fromBuffer(bytes())];
        const expectFrees = expecterOf(probe.watch(handleOf(cursors[0])));
        await collect();
        expectFrees(0);
        cursors.pop();
        await collect();
        expectFrees(1);
      },
    };
  };

  return {
    'a handle has the pixels and the hotspot, at any size, and in black and white'() {
      const images = [
        solid(1, RED),
        gradient(33, 7),
        gradient(300, 260),
        sprite(17, 9, [BLACK, WHITE], 1),
        solid(8, CLEAR),
      ];
      for (const image of images) {
        const farCorner = { x: image.width - 1, y: image.height - 1 };
        for (const hotspot of [{ x: 0, y: 0 }, farCorner]) {
          const cursor = Cursor.fromIcon(Icon.fromImage(image), hotspot);
          expectShown(handleOf(cursor), { ...image, hotspot });
          cursor.dispose();
        }
      }
    },

    'a cursor that is not ok has no handle'() {
      for (const cursor of [new Cursor(), NullCursor])
        expectThrows(() => handleOf(cursor), 'NOT_OK', 'the cursor');
    },

    'a handle is apart from that of the icon that the cursor was made from'() {
      const icon = Icon.fromImage(plain());
      const expectIconFrees = subject.watchHandle(icon);
      const cursor = Cursor.fromIcon(icon, STILL.hotspot);
      icon.dispose();
      expectIconFrees(1);
      expectAlive(handleOf(cursor));
    },

    "releaseHandles frees a cursor's handle once, and the cursor then makes a new one"() {
      const cursor = Cursor.fromIcon(Icon.fromImage(plain()));
      const expectFrees = expecterOf(probe.watch(handleOf(cursor)));
      subject.port.port.releaseHandles();
      expectFrees(1);
      const expectNewFrees = expecterOf(probe.watch(handleOf(cursor)));
      expectAlive(handleOf(cursor));
      cursor.dispose();
      expectNewFrees(1);
    },

    ...rulesOfKind('a still', [STILL]),
    ...rulesOfKind('an animated', ANIMATED),
  };
}
