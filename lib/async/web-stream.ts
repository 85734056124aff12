// Iterates over a web stream. The stream's own iterator would not cancel until a stalled read had
// ended.
import { nextTurn, now } from './event-loop';

const ignore = () => {};

export function iterateWebStream(stream: ReadableStream): AsyncIterator<unknown> {
  const reader = stream.getReader();
  let hasOtherChunks = false;
  return {
    async next() {
      const step = await reader.read();
      hasOtherChunks ||= !(step.value instanceof ArrayBuffer);
      return step as IteratorResult<unknown>;
    },
    async return() {
      try {
        if (hasOtherChunks || !(await drainIfOldFileStream(reader))) {
          // Wait a turn first. Cancelling a `Readable.toWeb` while its last pull is queued makes
          // Node throw an uncatchable error.
          await nextTurn();
          // The stream closes at once, but the promise of a `tee()` branch settles only when the
          // other branch ends too.
          await Promise.race([reader.cancel(), nextTurn()]);
        }
      } finally {
        reader.releaseLock();
      }
      return { done: true, value: undefined };
    },
  };
}

/**
 * Before Node 24, `fileHandle.readableWebStream()` may yield ArrayBuffers. The handle's `close()`
 * then aborts the process if the stream was cancelled or is in mid-read. This detects such a stream
 * by the kind of request that a read starts, waits for that read, and returns true. The caller then
 * leaves the stream for `close()` to end.
 */
async function drainIfOldFileStream(reader: ReadableStreamDefaultReader): Promise<boolean> {
  if (Number.parseInt(process.versions.node, 10) >= 24) return false;
  const isReading = () => process.getActiveResourcesInfo?.().includes('FileHandleReadWrap');
  reader.read().catch(ignore);
  await Promise.resolve();
  if (!isReading()) return false;
  for (const deadline = now() + 50; isReading() && now() < deadline; ) await nextTurn();
  return true;
}
