import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { expect } from 'chai';
import { Icon } from 'iconport/generic';
import { hasUnixDesktop } from '../../lib/src/host/platform.js';
import { requireGtk } from '../desktop/sandbox.js';
import { CLEAR, WHITE } from '../support/pictures.js';
import { useTheme } from '../support/theme.js';
import { gtkDropsStrokes } from './themes.js';

const [SUCCESS, WARNING, ERROR] = [
  [0x4e, 0x9a, 0x06, 255],
  [0xf5, 0x79, 0x3e, 255],
  [0xcc, 0, 0, 255],
];
const [OWN_FILL, OWN_STROKE] = [
  [0, 0, 255, 255],
  [0, 255, 255, 255],
];

const PAINT = 'fill="#00f" stroke="#0ff" stroke-width="4"';
const ring = (classes) => `<circle class="${classes}" cx="8" cy="8" r="6" ${PAINT}/>`;
const SHAPES = {
  path: `<path d="M2 2H14V14H2z" ${PAINT}/>`,
  rect: `<rect x="2" y="2" width="12" height="12" ${PAINT}/>`,
  circle: ring(''),
  ellipse: `<ellipse cx="8" cy="8" rx="6" ry="6" ${PAINT}/>`,
  polygon: `<polygon points="2,2 14,2 14,14 2,14" ${PAINT}/>`,
  polyline: `<polyline points="2,14 2,2 14,2 14,14" ${PAINT}/>`,
};

/** Each icon's body, and its colours at the centre and on the rim. */
const CASES = {
  ...Object.fromEntries(
    Object.entries(SHAPES).map(([name, body]) => [
      name,
      [body, name === 'polyline' ? OWN_FILL : WHITE, OWN_STROKE],
    ]),
  ),
  ...Object.fromEntries(
    Object.entries({ foreground: WHITE, success: SUCCESS, warning: WARNING, error: ERROR }).flatMap(
      ([name, colour]) => [
        [name, [SHAPES.polyline.replace(' ', ` class="${name}" `), colour, OWN_STROKE]],
        [`${name}-fill`, [SHAPES.polyline.replace(' ', ` class="${name}-fill" `), colour, OWN_STROKE]],
        [`${name}-stroke`, [ring(`${name}-stroke`), WHITE, colour]],
      ],
    ),
  ),
  ring: [ring('foreground-stroke transparent-fill'), CLEAR, WHITE],
  mixed: [ring('error-fill success-stroke'), ERROR, SUCCESS],
  'transparent-wins': [ring('transparent-fill warning'), CLEAR, OWN_STROKE],
};

const UNVERSIONED = 'xmlns:gpa="https://www.gtk.org/grappa"';
const GPA = `${UNVERSIONED} gpa:version="1"`;
const NAMED = `${GPA} gpa:state-names="outline filled"`;
const frame = (attributes, inside = '') =>
  `<path d="M2 2H14V14H2z" stroke-width="4" ${attributes}>${inside}</path>`;
const STATES =
  frame('fill="none" gpa:stroke="foreground" gpa:states="outline"') +
  frame('visibility="hidden" gpa:fill="error" gpa:stroke="warning" gpa:states="1 2"');
const KDE_STYLE = '<style>.ColorScheme-Text{color:#232629}.ColorScheme-PositiveText{color:#00f}</style>';
const kdeFrame = (paint) =>
  `${KDE_STYLE}<path class="ColorScheme-Text" d="M0 0H16V16H0zM4 4V12H12V4z" ${paint}/>`;

// A fourth member holds the root's attributes.
Object.assign(CASES, {
  line: [frame('fill="none" stroke="#2e3436"').replace('V14H2z', 'M2 2V14'), CLEAR, WHITE],
  'gpa-attributes': [
    frame('fill="#00f" stroke="#000" gpa:fill="none" gpa:stroke="foreground"'),
    CLEAR,
    WHITE,
    GPA,
  ],
  'gpa-over-style': [
    frame(`style='fill:red' gpa:fill="rgb(0,0,255)" gpa:stroke='success'`),
    OWN_FILL,
    SUCCESS,
    GPA,
  ],
  'gpa-paints': [
    frame('style="fill:url(#gpa:error)" stroke="url(&quot;#gpa:foreground&quot;) rgb(0,0,0)"'),
    ERROR,
    WHITE,
    GPA,
  ],
  'gpa-width': [frame('fill="none" gpa:stroke="foreground" gpa:stroke-width="1 14 20"'), WHITE, WHITE, GPA],
  'gpa-first-state': [STATES, CLEAR, WHITE, NAMED],
  'gpa-named-state': [STATES, ERROR, WARNING, `${NAMED} gpa:state="filled"`],
  'gpa-still': [
    frame('fill="#00f" gpa:stroke="error"', '<set attributeName="opacity" to="0"/>'),
    OWN_FILL,
    ERROR,
    GPA,
  ],
  'gpa-no-style': [frame('fill="#00f" gpa:fill="red;display:none" gpa:stroke="error"'), OWN_FILL, ERROR, GPA],
  'gpa-own-fill': [frame('fill="#00f" class="success" gpa:stroke="error"'), OWN_FILL, ERROR, GPA],
  'unversioned-default': [frame('stroke="url(#gpa:error)"'), WHITE, ERROR],
  'unversioned-fill': [frame('fill="#222" gpa:stroke="error"'), WHITE, ERROR, UNVERSIONED],
  'unversioned-class': [frame('fill="#222" class="success" stroke="url(#gpa:foreground)"'), SUCCESS, WHITE],
  'kde-unfilled': [
    `<rect width="16" height="16" fill="none"/>${kdeFrame('fill="currentColor"')}`,
    CLEAR,
    WHITE,
  ],
  'kde-unfilled-group': [
    `<g style="fill:none"><rect width="16" height="16"/></g>${kdeFrame('')}`,
    CLEAR,
    WHITE,
  ],
  'kde-line': [KDE_STYLE + frame('style="fill:none;stroke:#232629"'), CLEAR, WHITE],
  'kde-badge': [
    `${kdeFrame('fill="currentColor"')}<g class="ColorScheme-PositiveText"><path d="M4 4H12V12H4z" fill="currentColor"/><path d="M5 5h1v1H5z" fill="#fff"/></g>`,
    OWN_FILL,
    WHITE,
  ],
});

const centreAndRim = (data) => [8, 2].map((x) => [...data.subarray((8 * 16 + x) * 4, (8 * 16 + x + 1) * 4)]);

describe("a symbolic icon's parts", () => {
  const theme = useTheme(
    Object.fromEntries(
      Object.entries(CASES).map(([name, [body, , , root = '']]) => [
        `any/${name}-symbolic.svg`,
        `<svg xmlns="http://www.w3.org/2000/svg" width="16" height="16" ${root}>${body}</svg>`,
      ]),
    ),
  );
  const fileOf = (name) => join(process.env.XDG_DATA_HOME, 'icons', theme, 'any', `${name}-symbolic.svg`);

  function expectCases(load) {
    for (const [name, [, centre, rim]] of Object.entries(CASES))
      expect(centreAndRim(load(name).toImage().data), name).to.deep.equal([centre, rim]);
  }

  it('are painted by the guarded renderer', () =>
    expectCases((name) => Icon.fromFile(fileOf(name), { colour: 'white' })));

  it("are painted alike by a theme's renderer", () =>
    expectCases((name) => Icon.fromTheme(`${name}-symbolic`, { theme, size: 16, colour: 'white' })));

  if (hasUnixDesktop())
    it('agree with GTK 3, where it knows them', function () {
      requireGtk(this);
      const shapes = gtkDropsStrokes() ? ['path', 'rect', 'circle'] : Object.keys(SHAPES);
      const names = [...shapes, 'success', 'warning', 'error'];
      const args = [join(import.meta.dirname, 'gtk-symbolic.py'), '16', 'white'];
      const all = execFileSync('/usr/bin/python3', args, { input: names.map(fileOf).join('\n') });
      // The rim is a stroke.
      const known = (colours) => (gtkDropsStrokes() ? colours.slice(0, 1) : colours);
      names.forEach((name, index) =>
        expect(known(centreAndRim(all.subarray(index * 1024))), name).to.deep.equal(
          known(CASES[name].slice(1)),
        ),
      );
    });
});
