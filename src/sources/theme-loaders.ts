export { loadThemeCursor } from './theme-cursor.js';
export { sizesInTheme } from './theme-sizes.js';
export { loadFound } from './theme.js';
