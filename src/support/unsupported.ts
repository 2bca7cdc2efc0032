import { IconError } from './errors.js';

let whyGeneric = '';

/** Notes why the native ports were passed over. An app that was meant to have one needs to hear that. */
export function noteFallToGeneric(skipped: readonly { name: string; reason: string }[]): void {
  whyGeneric = skipped.map(({ name, reason }) => `. ${name} was passed over, since ${reason}`).join('');
}

/** The error for `message`, which says what the port of that name can't do. */
export function unsupportedOn(port: string, message: string): IconError {
  const hint = whyGeneric || '. To see why no other runs: npx iconport ports';
  return new IconError('UNSUPPORTED', port === 'generic' ? message + hint : message);
}
