// One way to read, abort and close every kind of source.

import { isObject, looksTyped } from '../base/checks';
import { mustBe, typeError } from '../base/errors';
import { atMost } from './event-loop';
import { throwIfAborted, untilAborted } from './signal';
import { iterateWebStream } from './web-stream';

type Step = IteratorResult<unknown>;

interface NodeStream extends AsyncIterable<unknown> {
  readonly closed?: boolean;
  readonly destroyed?: boolean;
  readonly httpVersion?: unknown;
  readonly method?: unknown;
  destroy(): void;
  iterator(options: { destroyOnReturn: boolean }): AsyncIterator<unknown>;
  on(event: string, listener: () => void): void;
}

// How long to wait for a source to close, in milliseconds. Some sources never finish closing.
const GRACE = 100;

const ignore = () => {};

function hasMethods(source: unknown, ...names: PropertyKey[]): boolean {
  return isObject(source) && names.every((name) => typeof Reflect.get(source, name) === 'function');
}

function iterate(source: unknown): AsyncIterator<unknown> | Iterator<unknown> {
  if (hasMethods(source, 'getReader')) return iterateWebStream(source as ReadableStream);
  if (isRequest(source)) return source.iterator({ destroyOnReturn: false });
  if (hasMethods(source, Symbol.asyncIterator)) {
    return (source as AsyncIterable<unknown>)[Symbol.asyncIterator]();
  }
  if (hasMethods(source, Symbol.iterator) && !looksTyped(source as object)) {
    return (source as Iterable<unknown>)[Symbol.iterator]();
  }
  throw typeError(mustBe('source', 'a stream or an iterable of arrays, such as [chunk]', source));
}

/** Whether the source is a request that an HTTP server has received. */
function isRequest(source: unknown): source is NodeStream & { readonly method: string } {
  if (!hasMethods(source, 'iterator', 'on')) return false;
  const { httpVersion, method } = source as NodeStream;
  return typeof httpVersion === 'string' && typeof method === 'string';
}

function destroy(stream: NodeStream | undefined): void {
  if (stream !== undefined && !stream.destroyed) stream.destroy();
}

export class Reader {
  private readonly iterator: AsyncIterator<unknown> | Iterator<unknown>;
  private readonly stream: NodeStream | undefined;
  private reading = false;

  constructor(source: unknown) {
    this.iterator = iterate(source);
    this.stream = hasMethods(source, 'destroy', 'on', 'pipe') ? (source as NodeStream) : undefined;
  }

  /** Rejects as soon as the signal aborts, even if the source has stalled. */
  async next(signal: AbortSignal | undefined): Promise<Step> {
    throwIfAborted(signal);
    this.reading = true;
    const pending = this.iterator.next();
    const step = await (signal === undefined ? pending : untilAborted(pending, signal));
    this.reading = false;
    if (!isObject(step)) {
      throw typeError(mustBe("the result of the source's next()", 'an object', step));
    }
    return step;
  }

  /**
   * Closes the source. If the search has `failed`, this throws nothing, so that the search's error
   * is the one reported.
   */
  async close(failed: boolean, signal: AbortSignal | undefined): Promise<void> {
    const { stream } = this;
    // A stream that was never read, or is closed in mid-read, may still report an error.
    stream?.on('error', ignore);
    if (isRequest(stream)) {
      // The response needs the socket, and the connection's next request lies behind this one's body. So the
      // rest of the body is discarded, as Node does for a handler that reads none of it. It begins to flow
      // once the iterator has let go.
      stream.on('data', ignore);
      const released = this.iterator.return?.();
      Promise.resolve(released).catch(ignore);
      return;
    }
    const closed =
      stream?.closed === false && new Promise<void>((resolve) => stream.on('close', resolve));
    // A generator's `return` waits for its pending read, so a stream in mid-read is destroyed
    // first.
    if (this.reading) destroy(stream);
    const returning = atMost(GRACE, (async () => this.iterator.return?.())());
    try {
      await (failed
        ? returning.catch(ignore)
        : signal
          ? untilAborted(returning, signal)
          : returning);
    } finally {
      destroy(stream);
      if (closed) await atMost(GRACE, closed);
    }
  }
}
