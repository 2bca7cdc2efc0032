/** What a `.lnk` or `.url` says. Each list has the ways in which it spells one file, the surest first. */
export interface Shortcut {
  icons: string[];
  index: number;
  targets: string[];
  isFolder: boolean;
  /** Whether its target is a URL that is no file, such as a web page's. */
  isLink?: boolean;
}
