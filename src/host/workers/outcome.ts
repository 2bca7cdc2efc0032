// How a job's result or failure crosses from one thread to another.
import { IconError, type IconErrorCode } from '../../support/errors.js';

/** An error loses its class and its own fields between threads. */
export interface PackedError {
  code: IconErrorCode;
  message: string;
  file: string | undefined;
  cause: unknown;
  causeFields: object;
}

export type Outcome<Result, Fault = unknown> =
  { result: Result } | { refusal: PackedError } | { fault: Fault };

/** Bun's own errors can't cross, and an outcome that can't be posted would never arrive. */
function copyOfCause(cause: unknown): unknown {
  try {
    return cause instanceof Error ? structuredClone(cause) : undefined;
  } catch {
    return undefined;
  }
}

export function packError({ code, message, file, cause }: IconError): PackedError {
  const fields = cause instanceof Error ? Object.entries(cause) : [];
  const causeFields = Object.fromEntries(
    fields.filter(([, value]) => /^(string|number)$/.test(typeof value)),
  );
  return { code, message, file, cause: copyOfCause(cause), causeFields };
}

export function unpackError({ code, message, file, cause, causeFields }: PackedError): IconError {
  const error = new IconError(code, '', { file, cause: cause && Object.assign(cause, causeFields) });
  error.stack = error.stack?.replace(/.*/, () => `${error.name}: ${message}`);
  return Object.assign(error, { message });
}

export function outcomeOf<Result>(work: () => Result): Outcome<Result> {
  try {
    return { result: work() };
  } catch (error) {
    return error instanceof IconError ? { refusal: packError(error) } : { fault: error };
  }
}

/** The pixels in an outcome, which are moved and not copied. Any that would drag other memory along get their own. */
export function pixelsIn(value: unknown, buffers = new Set<ArrayBuffer>()): Set<ArrayBuffer> {
  if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) return buffers;
  const frame = value as { data?: unknown };
  if (frame.data instanceof Uint8Array) {
    // A Buffer in Node's shared pool takes less than half of it.
    const isOwn = frame.data.length * 2 > frame.data.buffer.byteLength;
    const data = (frame.data = isOwn ? frame.data : new Uint8Array(frame.data));
    return buffers.add(data.buffer as ArrayBuffer);
  }
  for (const part of Object.values(value)) pixelsIn(part, buffers);
  return buffers;
}
