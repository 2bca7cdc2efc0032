// The system's icons come from the port's shell where it has one, and else from the theme.
import { findingDesktopEntryIcon } from '../desktop/desktop-entry.js';
import { findTypeIcon, findingFileIcon, findingIconByType } from '../desktop/file-icon.js';
import { TYPES } from '../desktop/mime/types.js';
import { findNamedIcon } from '../desktop/theme/lookup.js';
import { stampOfFiles } from '../desktop/watch.js';
import { abortable } from '../host/abort.js';
import { fs, path } from '../host/builtins.js';
import { reading } from '../host/files/read-file.js';
import type { Frame } from '../image/image.js';
import { LookupPlan, planOfLookup } from './lookup-plan.js';
import { loadFrame } from './memory.js';
import type { StockName } from './options.js';
import { pictureOf } from './picture-memory.js';
import { type Plan, andThen, ifNotFound, inWorkingFolder, planOf } from './plan.js';
import { type LoadRequest, type Query, queryOf } from './request.js';
import { stockNameOfResource, targetOfResource } from './resource.js';
import { type Shell, checkThemed, findStockIcon } from './system.js';

export { userCursorSize } from '../desktop/cursor-theme.js';
export { expectStockName, expectType } from './system.js';

export function planThemeIcon(names: readonly string[], query: Query): Plan<Frame> {
  return planOfLookup(findNamedIcon, names, query);
}

export function planDesktopEntryIcon(name: string, query: Query): Plan<Frame> {
  return inWorkingFolder({ file: name }, ({ file }) => new LookupPlan(findingDesktopEntryIcon, file, query));
}

/** `askAsync` gives nothing where the shell can be asked only on this thread. */
function planOfAsking<Answer>(ask: () => Answer, askAsync: () => Promise<Answer> | undefined): Plan<Answer> {
  return { now: ask, later: ({ signal }) => abortable(askAsync() ?? Promise.resolve().then(ask), signal) };
}

/** A shell doesn't say when a picture changes, so one that has a `name` is remembered for only a few seconds. */
function planOfShell(
  name: string | undefined,
  ask: () => Frame,
  askAsync: () => Promise<Frame> | undefined,
  query: Query,
): Plan<Frame> {
  const asking = planOfAsking(ask, askAsync);
  const plan: Plan<Frame> = {
    now: () => loadFrame(asking.now(), query),
    later: async (options) => loadFrame(await asking.later(options), query),
  };
  return name === undefined ? plan : pictureOf(name, query, () => ({ isInstalled: true })).madeBy(() => plan);
}

export function planFileIcon(shell: Shell, name: string, query: Query): Plan<Frame> {
  const fileIcon = shell.fileIcon?.bind(shell);
  if (!fileIcon) {
    checkThemed(shell, 'file icons');
    return inWorkingFolder(
      { file: name },
      ({ file }) => new LookupPlan(findingFileIcon, file, query, findingIconByType),
    );
  }
  reading(name, () => fs.lstatSync(name));
  const file = path.resolve(name);
  const planFor = (subject: string | number, known: string | undefined): Plan<Frame> =>
    planOfShell(
      known && `${shell.name} file ${known}`,
      () => fileIcon(subject, query.pixels),
      () => shell.fileIconAsync?.(subject, query.pixels),
      query,
    );
  // Any file may have an icon of its own, so two share a picture only where the system gives them one number.
  const indexOf = shell.fileIconIndex?.bind(shell);
  if (!indexOf) return planFor(file, stampOfFiles([file])?.concat(' ', file));
  const asking = planOfAsking(
    () => indexOf(file),
    () => shell.fileIconIndexAsync?.(file),
  );
  return andThen(asking, (index) => planFor(index, String(index)));
}

export function planTypeIcon(shell: Shell, type: string, query: Query): Plan<Frame> {
  const typeIcon = shell.typeIcon?.bind(shell);
  if (!typeIcon) {
    checkThemed(shell, 'icons for file types');
    return planOfLookup(findTypeIcon, type, query);
  }
  if (type === TYPES.folder) return planStockIcon(shell, 'folder', query);
  return planOfShell(
    `${shell.name} type ${type}`,
    () => typeIcon(type, query.pixels),
    () => shell.typeIconAsync?.(type, query.pixels),
    query,
  );
}

export function planStockIcon(shell: Shell, name: StockName, query: Query): Plan<Frame> {
  const stockIcon = shell.stockIcon?.bind(shell);
  if (stockIcon)
    return planOfShell(
      `${shell.name} stock ${name}`,
      () => stockIcon(name, query.pixels),
      () => shell.stockIconAsync?.(name, query.pixels),
      query,
    );
  checkThemed(shell, 'stock icons');
  return planOfLookup(findStockIcon, name, query);
}

export function planResource(
  shell: Shell,
  name: string | number,
  request: LoadRequest,
  module?: string | URL,
): Plan<Frame> {
  const own = inWorkingFolder(targetOfResource(name, module), (target) =>
    planOf('loadFile', target, request),
  );
  const stock = stockNameOfResource(name);
  if (!stock) return own;
  const { width, height } = request.desired;
  return ifNotFound(own, () =>
    planStockIcon(shell, stock, { ...queryOf({ size: width ?? height }), ...request }),
  );
}
