import { expect } from 'chai';
import { startXvfb } from '../runner/xvfb.js';
import { runNode } from '../support/process.js';
import { requireTool, runs } from '../support/tools.js';

describe('an outside port, for GLFW', () => {
  it("passes the kit's rules for cursors, and survives a restart of the toolkit", async function () {
    requireTool(this, runs('sh', '-c', '/sbin/ldconfig -p | grep -q libglfw.so.3'), 'GLFW');
    // A screen of its own, since the window covers it.
    const screen = await startXvfb();
    const env = { DISPLAY: screen.display };
    const { status, stdout } = runNode(['--test-reporter=tap', 'test/binding/glfw-port.js'], { env });
    await screen.stop();
    expect(status, stdout).to.equal(0);
    expect(stdout.match(/^ok /gm).length).to.be.at.least(13);
  });
});
