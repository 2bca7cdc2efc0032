// A plain X window, through koffi and Xlib. Usage: node x-window.js [SECONDS]
import { IconBundle, drawIcon, setWindowIcon } from 'iconport/motif';
import koffi from 'koffi';

const x11 = koffi.load('libX11.so.6');
const XOpenDisplay = x11.func('void *XOpenDisplay(str)');
const XDefaultRootWindow = x11.func('ulong XDefaultRootWindow(void *)');
const XWhitePixel = x11.func('ulong XWhitePixel(void *, int)');
const XCreateSimpleWindow = x11.func(
  'ulong XCreateSimpleWindow(void *, ulong, int, int, uint, uint, uint, ulong, ulong)',
);
const XStoreName = x11.func('int XStoreName(void *, ulong, str)');
const XSelectInput = x11.func('int XSelectInput(void *, ulong, long)');
const XMapWindow = x11.func('int XMapWindow(void *, ulong)');
const XSync = x11.func('int XSync(void *, int)');
const XCheckMaskEvent = x11.func('int XCheckMaskEvent(void *, long, void *)');
const EXPOSURE_MASK = 1 << 15;

const bundle = IconBundle.fromFile(new URL('icons/app.svg', import.meta.url));
const display = XOpenDisplay(null);
const window = XCreateSimpleWindow(
  display,
  XDefaultRootWindow(display),
  0,
  0,
  212,
  122,
  0,
  0,
  XWhitePixel(display, 0),
);
XStoreName(display, window, 'X');
XSelectInput(display, window, EXPOSURE_MASK);
// iconport has a connection of its own, so the server must know the window first.
XSync(display, 0);
setWindowIcon(window, bundle);
XMapWindow(display, window);
console.log('shown');

const icon = bundle.getIcon(64);
const event = Buffer.alloc(192);
const pump = setInterval(() => {
  if (XCheckMaskEvent(display, EXPOSURE_MASK, event)) drawIcon(window, icon, 74, 29);
}, 15);
if (process.argv[2]) setTimeout(() => clearInterval(pump), process.argv[2] * 1000);
