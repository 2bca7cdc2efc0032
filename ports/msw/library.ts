import type { PortInfo } from '../../src/port/api.js';
import { starting } from '../../src/port/start.js';
import { IconError, reasonOf } from '../../src/support/errors.js';
import { once } from '../../src/support/once.js';
import { hex, quote } from '../../src/support/printable.js';
import { throughAddon } from './through-addon.js';
import { throughKoffi } from './through-koffi.js';
import type { Calls, Win32 } from './win32.js';

interface Route {
  calls: () => Win32;
  about: PortInfo['route'];
}

const FORMAT_SYSTEM_MESSAGE = 0x1200;
/** Past the quota these fail with no code, or with one that says something else. */
const TAKE_FROM_QUOTA = /^(Create(Bitmap|DIBSection|Icon)|CopyIcon)/;
const QUOTA_HINT =
  '. Windows allows a process 10,000 GDI objects by default, which is about 3,000 live HICONs: dispose those not in use';

function chooseRoute(): Route {
  if (process.platform !== 'win32') throw new Error(`it runs on Windows, and this is ${process.platform}`);
  const forced = process.env.ICONPORT_MSW;
  if (forced && forced !== 'addon' && forced !== 'koffi')
    throw new Error(`ICONPORT_MSW is ${quote(forced)}. Unset it, or set it to addon or koffi`);
  let reason = 'ICONPORT_MSW asks for koffi';
  try {
    const addon = forced !== 'koffi' && throughAddon();
    if (addon) return { calls: () => addon, about: { name: 'addon' } };
  } catch (error) {
    if (forced) throw error;
    reason = reasonOf(error);
  }
  try {
    throughKoffi();
    return { calls: throughKoffi, about: { name: 'koffi', reason } };
  } catch (cause) {
    throw new Error(`${reason}, so ${reasonOf(cause)}. Or see "Building the addon" in docs/ports.md`, {
      cause,
    });
  }
}

export const route = once(() => starting('msw', chooseRoute));

export function win32(): Win32 {
  return route().calls();
}

/** `code` is from `GetLastError`, or an `HRESULT`. */
export function failure(name: string, code: number, kind: 'NATIVE_FAILURE' | 'BAD_HANDLE'): IconError {
  const wide = new Uint16Array(256);
  const length =
    code && win32().FormatMessageW(FORMAT_SYSTEM_MESSAGE, null, code >>> 0, 0, wide, wide.length, null);
  const text = length ? ` (${String.fromCharCode(...wide.subarray(0, length)).trim()})` : '';
  const lead = kind === 'BAD_HANDLE' ? 'the handle is null, dead or of another kind: ' : '';
  const hint = TAKE_FROM_QUOTA.test(name) ? QUOTA_HINT : '';
  return new IconError(
    kind,
    `${lead}${name} failed with error ${code < 0 ? hex(code >>> 0) : code}${text}${hint}`,
  );
}

type Call<Name extends keyof Calls> = NonNullable<Calls[Name]>;

type CheckedCall = <Name extends keyof Calls>(
  name: Name,
  ...args: Parameters<Call<Name>>
) => NonNullable<ReturnType<Call<Name>>>;

function checkedCall(kind: 'NATIVE_FAILURE' | 'BAD_HANDLE'): CheckedCall {
  return <Name extends keyof Calls>(name: Name, ...args: Parameters<Call<Name>>) => {
    const calls = win32();
    // Not every call that fails sets it.
    calls.SetLastError(0);
    const result = (calls[name] as (...given: unknown[]) => unknown)(...args);
    if (!result) throw failure(name, calls.GetLastError(), kind);
    return result as NonNullable<ReturnType<Call<Name>>>;
  };
}

/** Makes a call that fails by giving 0 or null, and throws if it does. */
export const checked = checkedCall('NATIVE_FAILURE');

/** The same, for a call that can fail only by the caller's handle. */
export const checkingHandle = checkedCall('BAD_HANDLE');
