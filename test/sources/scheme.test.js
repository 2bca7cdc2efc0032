import { expect } from 'chai';
import { Cursor, Icon, IconBundle, setIconCache } from 'iconport/generic';
import { expectThrows } from '../support/errors.js';
import { scratchFile, scratchFolder } from '../support/files.js';
import { cli } from '../support/process.js';
import { useTheme } from '../support/theme.js';

const svg = (body, root = '') =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="8" height="8" ${root}>${body}</svg>`;
const square = (style) => `<rect width="8" height="8" style="fill:${style}"/>`;
const BY_MEDIA = svg(
  '<style>rect{fill:#f00}@media (prefers-color-scheme:dark){rect{fill:#00f}}</style><rect width="8" height="8"/>',
);
const hexOf = (picture) => Buffer.from(picture.toImage().data.subarray(0, 3)).toString('hex');
const inEach = (load) => [undefined, 'light', 'dark'].map((scheme) => hexOf(load({ scheme })));
const [FOLLOWS, RED] = [
  ['ff0000', 'ff0000', '0000ff'],
  ['ff0000', 'ff0000', 'ff0000'],
];

describe('the scheme option', () => {
  const theme = useTheme({ 'any/both.svg': BY_MEDIA });
  const nested = `<image width="8" height="8" href="data:image/svg+xml;base64,${btoa(BY_MEDIA)}"/>`;

  for (const [what, text, expected] of [
    ['prefers-color-scheme', BY_MEDIA, FOLLOWS],
    ['light-dark()', svg(square('light-dark(#f00,#00f)')), FOLLOWS],
    ['an SVG within another', svg(nested), FOLLOWS],
    ['a file that is only light', svg(square('light-dark(#f00,#00f)'), 'style="color-scheme:light"'), RED],
    ['currentColor', svg(square('currentColor')), ['000000', '000000', '000000']],
    [
      'currentColor in a file for both',
      svg(square('currentColor'), 'style="color-scheme:light dark"'),
      ['000000', '000000', 'ffffff'],
    ],
  ])
    it(`gives the right colour for ${what}`, () => {
      expect(inEach((options) => Icon.fromBuffer(Buffer.from(text), options))).to.deep.equal(expected);
    });

  it('reaches files, themes, bundles and cursors, and is in the key of each cache', async () => {
    const file = scratchFile('both.svg', BY_MEDIA);
    setIconCache(scratchFolder());
    try {
      for (const load of [
        (options) => Icon.fromFile(file, options),
        (options) => Icon.fromTheme('both', { theme, ...options }),
        (options) => IconBundle.fromFile(file, options).getIcon(8),
        (options) => IconBundle.fromTheme('both', { theme, ...options }).getIcon(8),
        (options) => Icon.fromBuffer(Cursor.fromFile(file, options).toBuffer('cur')),
      ])
        expect([inEach(load), inEach(load)], String(load)).to.deep.equal([FOLLOWS, FOLLOWS]);
    } finally {
      setIconCache(null);
    }
    expect(hexOf(await Icon.promises.fromFile(file, { scheme: 'dark' }))).to.equal('0000ff');
  });

  it('is checked', () => {
    expect(() => Icon.fromTheme('both', { theme, scheme: 'Dark' })).to.throw(TypeError, 'light, dark');
  });

  it('is a flag of the command', () => {
    const [file, out] = [scratchFile('both.svg', BY_MEDIA), scratchFile('out.png', '')];
    expect(cli(['convert', file, out, '--scheme', 'dark']).status).to.equal(0);
    expect(hexOf(Icon.fromFile(out))).to.equal('0000ff');
    expect(cli(['convert', file, out, '--scheme', 'dim']).status).to.equal(2);
  });
});

describe('a colour as rgb()', () => {
  const painted = (colour) => hexOf(Icon.fromBuffer(Buffer.from(svg(square('currentColor'))), { colour }));

  it('is read as toolkits and CSS write it', () => {
    for (const colour of [
      'rgb(51,102,255)',
      'rgba(51, 102, 255, 1)',
      'RGB(20% 40% 100% / 100%)',
      'rgb(50.6 102 255)',
    ])
      expect(painted(colour), colour).to.equal('3366ff');
  });

  it('is refused where it is translucent or broken', () => {
    for (const colour of [
      'rgba(0,0,0,0.8)',
      'rgb(1,2)',
      'rgb(1,2,256)',
      'rgb(1,,2,3)',
      'rgb(1,2,3,1,1)',
      'rgb()',
    ])
      expectThrows(() => painted(colour), 'INVALID_ARGUMENT');
  });
});
