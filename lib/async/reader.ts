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
  if (hasMethods(source, Symbol.asyncIterator)) {
    return (source as AsyncIterable<unknown>)[Symbol.asyncIterator]();
  }
  if (hasMethods(source, Symbol.iterator) && !looksTyped(source as object)) {
    return (source as Iterable<unknown>)[Symbol.iterator]();
  }
  throw typeError(mustBe('source', 'a stream or an iterable of arrays, such as [chunk]', source));
}

function destroy(stream: NodeStream | undefined): void {
  if (stream === undefined || stream.destroyed) return;
  // Destroying an HTTP server's request would also destroy its socket, which the response still
  // needs.
  if (typeof stream.httpVersion === 'string' && typeof stream.method === 'string') {
    Reflect.set(stream, 'socket', null);
  }
  stream.destroy();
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
