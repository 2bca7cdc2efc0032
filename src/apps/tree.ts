// Follows a path through a bundle, a package or an archive, one name at a time, so that it can't lead out.
import { corrupt } from '../codecs/errors.js';
import type { IconError } from '../support/errors.js';
import { quote } from '../support/printable.js';

/** As in Linux. */
export const MOST_LINKS = 40;
const MOST_STEPS = 1024;

export interface Tree<Node> {
  readonly root: Node;
  /** Nothing, if `folder` has no such name or is no folder. */
  child(folder: Node, name: string): Node | undefined;
  /** Nothing, if `node` is no symbolic link. */
  linkTarget(node: Node): string | undefined;
  /** The path from the root that a link to an absolute path stands for. Without one, the link leads out. */
  reroot?(link: Node, target: string): string | undefined;
}

/** What `name` leads to from the root, if anything. It is never a link. */
export function follow<Node>(tree: Tree<Node>, name: string): Node | undefined {
  const leadsOut = (): IconError =>
    corrupt(`the path ${quote(name)} leads out of the app, and is not followed`);
  const partsOf = (text: string): string[] => {
    if (/^([\\/]|[a-z]:)/i.test(text)) throw leadsOut();
    return text.split(/[\\/]/, MOST_STEPS + 1).reverse();
  };
  const trail = [tree.root];
  const pending = partsOf(name);
  for (let links = 0, steps = 0, part; (part = pending.pop()) !== undefined; steps++) {
    if (links > MOST_LINKS || steps >= MOST_STEPS)
      throw corrupt(`the path ${quote(name)} is a loop of links, or too long`);
    if (part === '..') {
      if (trail.length === 1) throw leadsOut();
      trail.pop();
    } else if (part !== '' && part !== '.') {
      const node = tree.child(trail[trail.length - 1], part);
      if (node === undefined) return undefined;
      const target = tree.linkTarget(node);
      if (target === undefined) {
        trail.push(node);
      } else {
        const fromRoot = target.startsWith('/') ? tree.reroot?.(node, target) : undefined;
        if (fromRoot !== undefined) trail.length = 1;
        pending.push(...partsOf(fromRoot ?? target));
        links++;
      }
    }
  }
  return trail.at(-1);
}
