import { isObject } from '../base/checks';
import { mustBe, typeError } from '../base/errors';

export function toSignal(signal: unknown): AbortSignal | undefined {
  if (signal === undefined) return undefined;
  if (
    isObject(signal) &&
    typeof signal.aborted === 'boolean' &&
    typeof signal.addEventListener === 'function'
  ) {
    return signal as unknown as AbortSignal;
  }
  throw typeError(mustBe('options.signal', 'an AbortSignal', signal));
}

export function throwIfAborted(signal: AbortSignal | undefined): void {
  if (signal?.aborted) throw signal.reason;
}

export function untilAborted<T>(pending: T | Promise<T>, signal: AbortSignal): Promise<T> {
  return new Promise((resolve, reject) => {
    const abort = () => reject(signal.reason);
    signal.addEventListener('abort', abort);
    Promise.resolve(pending)
      .then(resolve, reject)
      .finally(() => signal.removeEventListener('abort', abort));
    if (signal.aborted) abort();
  });
}
