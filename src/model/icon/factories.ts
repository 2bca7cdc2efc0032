import { SharedPicture } from '../../handles/shared-picture.js';
import type { AdoptOptions } from '../../handles/types.js';
import { expectPath } from '../../host/files/paths.js';
import type { Frame } from '../../image/image.js';
import { appQueryOf, expectApp, planAppIcon, planProcessIcon } from '../../sources/app-plans.js';
import { targetOf } from '../../sources/file.js';
import { loadImage, loadXpm } from '../../sources/memory.js';
import type {
  AppIconOptions,
  LoadOptions,
  ResourceOptions,
  SystemIconOptions,
  ThemeIconOptions,
} from '../../sources/options.js';
import { inWorkingFolder, planOf } from '../../sources/plan.js';
import { expectNames, queryOf, requestOf } from '../../sources/request.js';
import {
  planDesktopEntryIcon,
  planFileIcon,
  planResource,
  planStockIcon,
  planThemeIcon,
  planTypeIcon,
} from '../../sources/system-plans.js';
import { expectStockName, expectType } from '../../sources/system.js';
import { expectBytes } from '../../support/arguments.js';
import type { IconError } from '../../support/errors.js';
import { unsupportedOn } from '../../support/unsupported.js';
import { findState } from '../private-state.js';
import { twinsOf } from '../twins.js';
import type { IconFactories } from './constructor-interface.js';
import { CoreIcon, type IconClass, iconHolding } from './core-icon.js';
import type { IconBase } from './icon-interface.js';

export function factoriesOf<Icon extends CoreIcon>(Class: IconClass<Icon>): IconFactories<Icon> {
  const port = Class.driver;
  const holding = (frame: Frame): Icon => iconHolding(Class, new SharedPicture(frame));
  const twins = twinsOf(() => port.start(), holding, {
    fromFile: (file: unknown, options: LoadOptions) =>
      inWorkingFolder(targetOf(file), (target) => planOf('loadFile', target, requestOf(options))),
    fromBuffer: (bytes: unknown, options: LoadOptions) =>
      planOf('loadBytes', expectBytes('bytes', bytes), requestOf(options)),
    fromResource: (name: string | number, options: ResourceOptions) =>
      planResource(port, name, requestOf(options), options.module),
    fromTheme: (names: unknown, options: ThemeIconOptions) =>
      planThemeIcon(expectNames(names), queryOf(options)),
    fromDesktopEntry: (file: unknown, options: SystemIconOptions) =>
      planDesktopEntryIcon(expectPath('file', file), queryOf(options)),
    forFile: (file: unknown, options: SystemIconOptions) =>
      planFileIcon(port, expectPath('file', file), queryOf(options)),
    forType: (type: unknown, options: SystemIconOptions) =>
      planTypeIcon(port, expectType(type), queryOf(options)),
    forApp: (app: unknown, options: AppIconOptions) => planAppIcon(port, expectApp(app), appQueryOf(options)),
    forProcess: (pid: unknown, options: AppIconOptions) => planProcessIcon(port, pid, appQueryOf(options)),
    stock: (name: unknown, options: SystemIconOptions) =>
      planStockIcon(port, expectStockName(name), queryOf(options)),
  });
  return {
    ...twins,
    load: twins.promises.fromFile,
    isIcon: (value): value is IconBase<string> => findState(value) !== undefined,
    fromHandle(handle, options) {
      const icon = new Class();
      const adopter = icon as { createFromHandle?(handle: unknown, options?: AdoptOptions): boolean };
      if (!adopter.createFromHandle)
        throw unsupportedOn(port.name, `fromHandle is unsupported on the ${port.name} port`);
      if (!adopter.createFromHandle(handle, options)) throw icon.lastError as IconError;
      return icon;
    },
    fromImage(image, options = {}) {
      port.start();
      return holding(loadImage(image, requestOf(options), options));
    },
    fromXpm(xpm, options = {}) {
      port.start();
      return holding(loadXpm(xpm, requestOf(options)));
    },
  };
}
