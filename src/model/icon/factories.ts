import { SharedPicture } from '../../handles/shared-picture.js';
import type { AdoptOptions } from '../../handles/types.js';
import { expectPath } from '../../host/files/paths.js';
import type { Frame } from '../../image/image.js';
import { targetOf } from '../../sources/file.js';
import { appPlans, systemPlans } from '../../sources/late.js';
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
      systemPlans().planResource(port, name, requestOf(options), options.module),
    fromTheme: (names: unknown, options: ThemeIconOptions) =>
      systemPlans().planThemeIcon(expectNames(names), queryOf(options)),
    fromDesktopEntry: (file: unknown, options: SystemIconOptions) =>
      systemPlans().planDesktopEntryIcon(expectPath('file', file), queryOf(options)),
    forFile: (file: unknown, options: SystemIconOptions) =>
      systemPlans().planFileIcon(port, expectPath('file', file), queryOf(options)),
    forType: (type: unknown, options: SystemIconOptions) =>
      systemPlans().planTypeIcon(port, systemPlans().expectType(type), queryOf(options)),
    forApp: (app: unknown, options: AppIconOptions) =>
      appPlans().planAppIcon(port, appPlans().expectApp(app), appPlans().appQueryOf(options)),
    forProcess: (pid: unknown, options: AppIconOptions) =>
      appPlans().planProcessIcon(port, pid, appPlans().appQueryOf(options)),
    stock: (name: unknown, options: SystemIconOptions) =>
      systemPlans().planStockIcon(port, systemPlans().expectStockName(name), queryOf(options)),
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
