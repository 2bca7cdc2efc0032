// What the gtk port needs of X.
export { Connection } from './connection.js';
export { readXWindow, xWindowIconsOf } from './window-icon.js';
