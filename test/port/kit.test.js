// The conformance kit itself: it passes a sound port, and names the fault of a broken one.
import { expect } from 'chai';
import { conformanceRules } from 'iconport/conformance';
import { definePort } from 'iconport/port';
import { WHITE, mapPixels, picture, pixelAt } from '../support/pictures.js';
import { collect } from '../support/process.js';
import { icons, newPicture, probe } from './toy-toolkit.js';

async function failuresOf(rules) {
  const failures = [];
  for (const { title, run } of rules) await run().catch((error) => failures.push({ title, error }));
  return failures;
}
const rulesFor = (changes, more, moreProbe) =>
  conformanceRules(definePort({ name: 'toy', icons: { ...icons, ...changes }, ...more }), {
    ...probe,
    ...moreProbe,
  });
const flipped = (image) => mapPixels(image, (_, x, y) => pixelAt(image, x, image.height - 1 - y));

describe('the conformance kit', () => {
  it('has 40 rules or more for create, destroy and read, which a sound port passes with nothing left over', async () => {
    const made = [];
    const rules = rulesFor({ create: (image) => made[made.push(newPicture(image)) - 1] });
    expect(new Set(rules.map(({ title }) => title)).size)
      .to.equal(rules.length)
      .and.be.at.least(40);
    expect(await failuresOf(rules)).to.deep.equal([]);
    await collect();
    expect(new Set(made.map(({ frees }) => frees))).to.deep.equal(new Set([1]));
  });

  it('checks that a port says what it leaves out', async () => {
    const rules = rulesFor({ read: undefined }, {}, { make: undefined }).filter(({ title }) =>
      /unsupported/.test(title),
    );
    expect(rules.map(({ title }) => title.split(':')[0])).to.deep.equal([
      'adoption',
      'cursors',
      'windows',
      'drawing',
    ]);
    expect(await failuresOf(rules)).to.deep.equal([]);
  });

  describe('with windows, cursors and a canvas', () => {
    const parts = {
      cursors: {
        create: (frame) => ({ ...newPicture(frame), hotspot: frame.hotspot }),
        destroy: icons.destroy,
      },
      windows: {
        setIcon: (window, handles) => (window.icons = handles),
        isGone: (window) => window.isClosed,
        getIcon: (window) => window.icons.map(icons.read),
      },
      draw(canvas, handle, left, top) {
        const image = probe.read(handle);
        canvas.image = mapPixels(canvas.image, (under, x, y) => {
          if (x < left || y < top || x >= left + image.width || y >= top + image.height) return under;
          const [r, g, b, a] = pixelAt(image, x - left, y - top);
          return [...[r, g, b].map((value, c) => Math.round((value * a + under[c] * (255 - a)) / 255)), 255];
        });
      },
    };
    const probes = {
      cursors: { read: (handle) => ({ ...probe.read(handle), hotspot: handle.hotspot }), watch: probe.watch },
      windows: {
        open: () => ({}),
        close: (window) => (window.isClosed = true),
        read: (window) => window.icons.map(probe.read),
      },
      canvas(width, height) {
        const target = { image: picture(width, height, () => WHITE) };
        return { target, read: () => target.image };
      },
    };
    const rulesWith = (changes) =>
      rulesFor({}, { ...parts, ...changes }, probes).filter(({ title }) =>
        /^(cursors|windows|drawing)/.test(title),
      );

    it('passes a sound port', async () => {
      expect(rulesWith({}).length).to.be.at.least(19);
      expect(await failuresOf(rulesWith({}))).to.deep.equal([]);
    });

    it('says in a title what a probe leaves unchecked', async () => {
      const rules = rulesFor({}, parts).filter(({ title }) => title.includes('since the probe has no'));
      expect(rules.map(({ title }) => title.split(' ').at(-1))).to.deep.equal([
        'cursors',
        'windows',
        'canvas',
      ]);
      expect(await failuresOf(rules)).to.deep.equal([]);
    });

    for (const [title, changes] of Object.entries({
      hotspot: {
        cursors: {
          ...parts.cursors,
          create: (frame) => parts.cursors.create({ ...frame, hotspot: { x: 0, y: 0 } }),
        },
      },
      'clear the icon': {
        windows: { setIcon: (window, handles) => handles.length && (window.icons = handles) },
      },
      getWindowIcon: { windows: { ...parts.windows, getIcon: (window) => window.icons.map(probe.read) } },
      'own surface': { draw: (canvas, handle) => parts.draw(canvas, handle, 0, 0) },
    })) {
      it(`fails a rule on "${title}"`, async () => {
        const rules = rulesWith(changes).filter((rule) => rule.title.includes(title));
        expect(await failuresOf(rules)).to.have.length(1);
      });
    }
  });

  const FAULTS = {
    'red and blue': { layout: { premultiplied: true } },
    premultiplied: { layout: { order: 'bgra' } },
    'upside down': {
      create: (image) => newPicture(flipped(image)),
      read: (handle) => flipped(icons.read(handle)),
    },
    'stride at an odd width': {
      create(image) {
        const handle = newPicture(image);
        handle.bytes.fill(0).set(image.data);
        return handle;
      },
      read: ({ width, height, bytes }) => ({ width, height, data: bytes.slice(0, width * height * 4) }),
    },
    leak: { destroy() {} },
    'double free': { destroy: (handle) => void (handle.frees += 2) },
  };
  for (const [fault, changes] of Object.entries(FAULTS)) {
    it(`fails the rules that say "${fault}", and none that names another fault`, async () => {
      const naming = rulesFor(changes).filter(({ title }) =>
        Object.keys(FAULTS).some((one) => title.includes(one)),
      );
      const failures = await failuresOf(naming);
      expect(failures.map(({ title }) => title)).to.deep.equal(
        naming.map(({ title }) => title).filter((title) => title.includes(fault)),
      );
      expect(failures).to.not.have.length(0);
      for (const { error } of failures) expect(error.message).to.match(/: expected .+, but saw .+/);
    });
  }

  const titlesFailing = async (rules) => (await failuresOf(rules)).map(({ title }) => title);
  const quick = (rules) => rules.filter(({ title }) => !/garbage|collected|random/.test(title));

  for (const fault of ['red and blue', 'premultiplied', 'upside down']) {
    it(`fails no rule about anything but pixels for "${fault}"`, async () => {
      const titles = await titlesFailing(quick(rulesFor(FAULTS[fault])));
      expect(titles).to.not.have.length(0);
      for (const title of titles)
        expect(title).to.match(/^(handles: a handle|adoption: what is read) (has|is right)/);
    });
  }

  it('allows for a toolkit that premultiplies its cursors, if the probe says so', async () => {
    const straight = { layout: {}, create: probe.make, read: probe.read, destroy: icons.destroy };
    const cursors = { ...straight, create: (frame) => ({ ...probe.make(frame), hotspot: frame.hotspot }) };
    const read = (handle) => ({ ...probe.read(handle), hotspot: handle.hotspot });
    const failing = (premultiplied) =>
      titlesFailing(
        quick(
          rulesFor(straight, { cursors }, { cursors: { read, watch: probe.watch, premultiplied } }),
        ).filter(({ title }) => title.startsWith('cursors')),
      );
    expect(await failing(true)).to.deep.equal([]);
    const titles = await failing(false);
    expect(titles).to.have.length(3);
    for (const title of titles) expect(title).to.include('pixels');
  });

  it('asks for icons.key where a binding wraps one handle twice, and refuses a key that is always the same', async () => {
    const alias = (handle) => new Proxy(handle, {});
    const failing = (key) =>
      titlesFailing(rulesFor({ key }, {}, { alias }).filter(({ title }) => title.includes('icons.key')));
    expect(await failing((handle) => handle.bytes)).to.deep.equal([]);
    expect(await failing(undefined)).to.deep.equal([
      'adoption: two objects for one handle count as one, by icons.key',
    ]);
    expect(await failing(() => 1)).to.deep.equal(['adoption: icons.key tells two handles apart']);
  });

  it('names what is wrong with its arguments', () => {
    const port = definePort({ name: 'toy', icons });
    expect(() => conformanceRules({ name: 'toy', icons }, probe)).to.throw(TypeError, 'what definePort gave');
    for (const name of ['read', 'watch', 'make'])
      expect(() => conformanceRules(port, { ...probe, [name]: undefined })).to.throw(
        TypeError,
        `probe.${name}`,
      );
  });
});
