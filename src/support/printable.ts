// Control characters, line separators, and the marks that reorder the text around them.
const UNPRINTABLE = /[^ -~\u00a0-\u2027\u202f-\u2065\u206a-\uffff]/g;
const LONGEST_QUOTE = 80;

/** Spells out what a terminal would obey, in the `\uXXXX` form that JSON also reads. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (mark) => `\\u${mark.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** Quotes outside text for a message. */
export function quote(text: string): string {
  return `"${printable(text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text)}"`;
}

export function count(amount: number, singular: string, plural = `${singular}s`): string {
  return `${amount} ${amount === 1 ? singular : plural}`;
}

export function hex(handle: bigint | number): string {
  return `0x${handle.toString(16)}`;
}
