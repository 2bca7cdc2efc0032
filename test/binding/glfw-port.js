// A port for GLFW's cursors, under node:test. GLFW premultiplies them, and frees them all when it terminates.
import { it } from 'node:test';
import { expect } from 'chai';
import { conformanceRules } from 'iconport/conformance';
import { definePort } from 'iconport/port';
import { bind, koffi } from '../support/native.js';
import { RED, expectPixels, mapPixels, solid } from '../support/pictures.js';
import { awaitPointer } from '../support/pointer.js';

koffi.struct('GLFWimage', { width: 'int', height: 'int', data: 'void *' });
const glfw = bind('libglfw.so.3', [
  'int glfwInit()',
  'void glfwTerminate()',
  'void glfwWindowHint(int, int)',
  'void *glfwCreateWindow(int, int, str, void *, void *)',
  'void *glfwCreateCursor(const GLFWimage *, int, int)',
  'void glfwDestroyCursor(void *)',
  'void glfwSetCursor(void *, void *)',
  'void *glfwGetX11Display()',
  'int XSync(void *, int)',
]);
const [CLIENT_API, NO_API] = [0x22001, 0];

let window;
function start() {
  expect(glfw.glfwInit()).to.equal(1);
  glfw.glfwWindowHint(CLIENT_API, NO_API);
  // A cursor shows only over a window, so this one covers the screen.
  window = glfw.glfwCreateWindow(4000, 4000, 'probe', null, null);
}

const destroy = (handle) => void handle.frees++;
const port = definePort({
  name: 'glfw',
  start,
  // GLFW keeps no object for an icon.
  icons: { create: (image) => ({ ...image, frees: 0 }), destroy },
  cursors: {
    create: (frame) => ({ frees: 0, cursor: glfw.glfwCreateCursor(frame, frame.hotspot.x, frame.hotspot.y) }),
    destroy: (handle) => (glfw.glfwDestroyCursor(handle.cursor), destroy(handle)),
  },
});

function shown({ cursor }) {
  glfw.glfwSetCursor(window, cursor);
  glfw.XSync(glfw.glfwGetX11Display(), 0);
  const seen = awaitPointer(() => true);
  const straight = mapPixels(seen, ([r, g, b, a]) => [
    ...[r, g, b].map((c) => Math.round((c * 255) / (a || 1))),
    a,
  ]);
  return { ...straight, hotspot: seen.hotspot };
}

const watch = (handle) => () => handle.frees;
const probe = { read: (handle) => handle, watch, cursors: { read: shown, watch, premultiplied: true } };
for (const { title, run } of conformanceRules(port, probe)) if (title.startsWith('cursors')) it(title, run);

it('a cursor outlives glfwTerminate and a new start', () => {
  const cursor = port.Cursor.fromIcon(port.Icon.fromImage(solid(9, RED)));
  for (let round = 0; round < 3; round++) {
    expectPixels(shown(cursor.getHandle()), solid(9, RED));
    port.port.releaseHandles();
    glfw.glfwTerminate();
    start();
  }
  cursor.dispose();
});
