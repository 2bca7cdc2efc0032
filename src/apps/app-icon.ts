/** A file that holds an icon, or some of its sizes. */
export interface Picture {
  file: string;
  /** Which of a program's icons, as in `IconLocation`. */
  index?: number;
  /** Of a file within an archive, which can't be opened by its name. */
  bytes?: Uint8Array;
}

/** Where an app says that its icon is. Nothing has been decoded yet. */
export type AppIcon =
  | { pictures: Picture[] }
  /** The `Icon` key of a desktop entry, as it is written there, or a name in the icon theme. */
  | { iconKey: string; entry?: string }
  /** An extension or a MIME type, whose icon the system knows. */
  | { type: string };
