// A web stream's own iterator would not cancel until a stalled read had ended.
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
        if (hasOtherChunks || !(await settlesAsOldFileStream(reader))) {
          // Cancelling a `Readable.toWeb` while its last pull is still in the tick queue makes Node
          // throw where nobody can catch it.
          await nextTurn();
          // It is closed at once, but a branch of a tee says so only when the other one ends too.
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
 * Before Node 24, `fileHandle.readableWebStream()` may give ArrayBuffers. The handle's `close()`
 * then aborts the process if the stream has been cancelled, or is in mid-read. So such a stream is
 * left at rest, for `close()` to end. It shows itself by the kind of request that a read starts.
 */
async function settlesAsOldFileStream(reader: ReadableStreamDefaultReader): Promise<boolean> {
  if (Number.parseInt(process.versions.node, 10) >= 24) return false;
  const isReading = () => process.getActiveResourcesInfo?.().includes('FileHandleReadWrap');
  reader.read().catch(ignore);
  await Promise.resolve();
  if (!isReading()) return false;
  for (const deadline = now() + 50; isReading() && now() < deadline; ) await nextTurn();
  return true;
}
