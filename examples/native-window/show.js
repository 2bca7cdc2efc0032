// Usage: node show.js ICON [SECONDS]
import { IconBundle } from 'iconport';
import { Window } from './index.js';

const [file, seconds = '10'] = process.argv.slice(2);
const window = new Window('Native window');
const bundle = IconBundle.fromFile(file);
window.setIcon(bundle);
bundle.dispose(); // The window holds references of its own.
console.log(window.getIcon());

const events = setInterval(Window.handleEvents, 16);
setTimeout(() => {
  clearInterval(events);
  window.close();
}, seconds * 1000);
