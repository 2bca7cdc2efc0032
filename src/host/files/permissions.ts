/** What to add to a message that nothing was found in `folders`, if Node hides any of them. Else it is empty. */
export function noteOfHidden(folders: readonly string[]): string {
  const { permission } = process as Partial<Pick<NodeJS.Process, 'permission'>>;
  const hidden = folders.filter((folder) => permission?.has('fs.read', folder) === false);
  if (hidden.length === 0) return '';
  return `. Node's permission model hides ${hidden.join(', ')}: allow reading with --allow-fs-read`;
}
