// It needs a GTK 4 and a labwc that have xdg-toplevel-icon, as Debian sid's do.
import { expect } from 'chai';
import { startCompositor } from '../runner/wayland.js';
import { runNode } from '../support/process.js';
import { requireTool, runs } from '../support/tools.js';

describe('GTK 4 under Wayland', () => {
  let compositor;
  before(async function () {
    requireTool(this, runs('labwc', '--version') && runs('grim', '-h'), 'labwc and grim');
    compositor = await startCompositor('labwc');
  });
  after(() => compositor?.stop());

  it('passes the conformance rules', () => {
    const { status, stdout } = runNode(['--test-reporter=tap', 'test/current-desktop/rules.js'], compositor);
    expect(status, stdout).to.equal(0);
    expect(stdout.match(/^ok \d+ - windows: /gm).length).to.be.at.least(9);
  });

  it("has an icon of any shape drawn in the compositor's title bar, unstretched", () => {
    // Without GTK_CSD, GTK may draw a title bar of its own.
    const env = { ...compositor.env, GTK_CSD: '0' };
    const { status, stdout, stderr } = runNode(['test/current-desktop/title-bar.js'], { env });
    expect([status, stdout], stderr).to.deep.equal([0, 'done\n']);
  });
});
