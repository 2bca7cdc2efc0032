// Installs and builds what several suites use, so that those can then run side by side.
import { buildAddon, installWindowsTools } from './wine.js';

installWindowsTools();
buildAddon();
