// Every size of a theme's icon, for a bundle.
import { currentEnvironment } from '../desktop/environment.js';
import { findThemeSizes, firstInstalled, lookingUp } from '../desktop/theme/lookup.js';
import { isVectorName } from '../desktop/theme/names.js';
import { userTheme } from '../desktop/theme/user-theme.js';
import { type Steps, attempting } from '../host/steps.js';
import { IconError, unlessPassing } from '../support/errors.js';
import { FIRST_ICON } from './file.js';
import type { Query } from './request.js';
import { type Sizes, sizesInFile } from './sizes.js';
import { vectorOfFound } from './theme.js';
import { entryOfVector } from './vector.js';

/** An SVG that was drawn for one size stands for that size. The largest serves for all others too. */
function* sizesOfSvg(file: string, side: number, isFixed: boolean, query: Query): Steps<Sizes[]> {
  const vector = yield* vectorOfFound(file, query);
  const entry = entryOfVector(vector, { width: side, height: side });
  return [
    { entries: [isFixed ? { ...entry, render: undefined } : entry], limits: query.limits, file, vector },
  ];
}

export function* sizesInTheme(names: readonly string[], query: Query): Steps<Sizes[]> {
  const name = yield* lookingUp(query, () => firstInstalled(names, query));
  const files = yield* lookingUp(query, () => findThemeSizes(name, query));
  const largestSvg = files.findLast(({ file }) => isVectorName(file));
  const outcomes = [];
  for (const found of files) {
    const { file, side } = found;
    const sizes =
      side !== undefined && isVectorName(file)
        ? sizesOfSvg(file, side, found !== largestSvg, query)
        : sizesInFile({ file, choice: FIRST_ICON }, query);
    outcomes.push(unlessPassing(yield* attempting(sizes)));
  }
  const whole = outcomes.flatMap((outcome) => (outcome instanceof IconError ? [] : outcome));
  if (whole.length === 0 && outcomes[0] instanceof IconError) throw outcomes[0];
  const lookup = { name, query: { ...query, theme: query.theme ?? userTheme(currentEnvironment()) } };
  return whole.map((sizes) => ({ ...sizes, lookup }));
}
