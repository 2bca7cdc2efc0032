import { checkVendorVersion, noteVendorMissed } from '../host/vendor/pieces.js';
import type { CursorBase } from '../model/cursor/cursor-interface.js';
import type { IconBase, PortName } from '../model/icon/icon-interface.js';
import { IconError, attempt, reasonOf } from '../support/errors.js';
import { quote } from '../support/printable.js';
import { noteFallToGeneric } from '../support/unsupported.js';
import type { PortApi, PortInfo } from './api.js';

export interface Candidate<Icon extends IconBase, Cursor extends CursorBase> {
  readonly name: PortName;
  readonly load: () => PortApi<Icon, Cursor> & { readonly port: PortInfo };
  /** Why the port is not to be tried here unless it is asked for. */
  readonly whyOnlyByName?: string | false;
}

function withSkipped<Info extends PortInfo<string>>(port: Info, skipped: PortInfo['skipped']): Info {
  return Object.freeze(
    Object.defineProperty({ ...port, skipped }, 'releaseHandles', { value: port.releaseHandles }),
  );
}

/** The first port that starts, or the one that `ICONPORT_PORT` names. That one has no fallback. */
export function selectPort<Icon extends IconBase, Cursor extends CursorBase>(
  ports: readonly Candidate<Icon, Cursor>[],
): PortApi<Icon, Cursor> {
  // It would otherwise only be a reason to pass over the native ports.
  checkVendorVersion();
  const forced = process.env.ICONPORT_PORT;
  const skipped: PortInfo['skipped'][number][] = [];
  for (const { name, load, whyOnlyByName } of ports) {
    const reason = forced ? forced !== name && `ICONPORT_PORT asks for ${forced}` : whyOnlyByName;
    if (reason) {
      skipped.push({ name, reason });
      continue;
    }
    const api = load();
    const started = attempt(() => new api.Icon());
    if (name === 'generic' && !forced) {
      noteFallToGeneric(skipped);
      noteVendorMissed();
    }
    if (!(started instanceof IconError)) return { ...api, port: withSkipped(api.port, skipped) };
    if (forced) {
      const message = `${started.message}. ICONPORT_PORT asks for this port: unset it to allow another`;
      throw new IconError('PORT_UNAVAILABLE', message, { cause: started.cause });
    }
    skipped.push({ name, reason: reasonOf(started.cause) });
  }
  const names = ports.map(({ name }) => name).join(', ');
  throw new IconError(
    'PORT_UNAVAILABLE',
    `ICONPORT_PORT is ${quote(forced ?? '')}. Unset it, or set it to one of ${names}`,
  );
}
