import type { Frame } from '../image/image.js';
import { expectBytes } from '../support/arguments.js';
import { targetOf } from './files.js';
import type { IconFactories } from './icon-constructor.js';
import { IconData } from './icon-data.js';
import { type CoreIcon, type IconClass, iconHolding } from './icon.js';
import { loadBytes, loadFile, loadFileAsync, loadImage, loadXpm, requestOf } from './load.js';
import {
  loadDesktopEntryIcon,
  loadFileIcon,
  loadResource,
  loadStockIcon,
  loadThemeIcon,
} from './system-icons.js';

export function factoriesOf<Icon extends CoreIcon>(Class: IconClass<Icon>): IconFactories<Icon> {
  const port = Class.driver;
  const from = (load: () => Frame): Icon => {
    // First, so that a file's failure doesn't hide the port's.
    port.start();
    return iconHolding(Class, new IconData(load()));
  };
  return {
    fromFile: (file, options = {}) => from(() => loadFile(targetOf(file), requestOf(options))),
    async load(file, options = {}) {
      port.start();
      const frame = await loadFileAsync(targetOf(file), requestOf(options));
      return from(() => frame);
    },
    fromBuffer: (bytes, options = {}) =>
      from(() => loadBytes(expectBytes('bytes', bytes), requestOf(options))),
    fromImage: (image, options = {}) => from(() => loadImage(image, requestOf(options))),
    fromXpm: (xpm, options = {}) => from(() => loadXpm(xpm, requestOf(options))),
    fromResource: (name, options = {}) =>
      from(() => loadResource(port, name, requestOf(options), options.module)),
    fromTheme: (name, options = {}) => from(() => loadThemeIcon(name, options)),
    fromDesktopEntry: (file, options = {}) => from(() => loadDesktopEntryIcon(file, options)),
    forFile: (file, options = {}) => from(() => loadFileIcon(port, file, options)),
    stock: (name, options = {}) => from(() => loadStockIcon(port, name, options)),
  };
}
