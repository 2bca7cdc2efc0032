// What art besides the main source can be for.
import { IconError } from '../support/errors.js';
import { BUILD_TARGETS, type BuildTarget } from './targets/index.js';
import type { Part } from './targets/input.js';

/**
 * What a piece of art in `BuildOptions.art` is for. A target's art replaces the main source in that target's files.
 * `foreground`, `background` and `monochrome` are the layers of Android's adaptive icon, and the first two also make
 * the maskable icon of `pwa` and the layers of `icon-composer`. `ios-dark` and `ios-tinted` are the other appearances of the iOS icon.
 */
export type ArtRole = BuildTarget | 'foreground' | 'background' | 'monochrome' | 'ios-dark' | 'ios-tinted';

const TARGETS_OF_PARTS: Record<Part, BuildTarget[]> = {
  foreground: ['icon-composer', 'android', 'pwa'],
  background: ['icon-composer', 'android', 'pwa'],
  monochrome: ['android'],
  'ios-dark': ['ios'],
  'ios-tinted': ['ios'],
};

export const ART_ROLES = [...BUILD_TARGETS, ...Object.keys(TARGETS_OF_PARTS)] as ArtRole[];

/** Why `what`, which was given for some roles, is of no use, if that is so. `pwa` writes all that `web` does. */
export function whyUnused(
  what: string,
  roles: readonly ArtRole[],
  built: readonly BuildTarget[],
): string | undefined {
  const known: Partial<Record<ArtRole, string[]>> = { ...TARGETS_OF_PARTS, web: ['web', 'pwa'] };
  const users = roles.flatMap((role) => known[role] ?? [role]);
  return built.some((target) => users.includes(target))
    ? undefined
    : `${what} needs the target ${users.join(' or ')}, which is not built`;
}

/** Art or a plate that nothing would use is a mistake. */
export function checkIsUsed(what: string, role: ArtRole, built: readonly BuildTarget[]): void {
  const reason = whyUnused(what, [role], built);
  if (reason !== undefined) throw new IconError('INVALID_ARGUMENT', reason);
}
