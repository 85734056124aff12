// An HTTP server that splits a multipart upload into its parts as it arrives. It never holds more than
// one chunk and the few bytes that may be the start of a boundary. Node's own `fetch` is the client.
import assert from 'node:assert/strict';
import { createHash, randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { first, scanner } from 'find-1st';

/** Calls `write` with the bytes between delimiters, and `split` at each delimiter. */
function splitter(delimiter, write, split) {
  const scan = scanner({ sequence: delimiter }, { spacing: delimiter.length });
  let held = Buffer.alloc(0);
  return (chunk) => {
    const bytes = Buffer.concat([held, chunk]);
    // The scanner counts from the start of the stream.
    const offset = scan.length - held.length;
    let from = 0;
    for (const at of scan.push(chunk)) {
      write(bytes.subarray(from, at - offset));
      split();
      from = at - offset + delimiter.length;
    }
    // The last bytes may begin a delimiter that the next chunk completes.
    const safe = Math.max(from, bytes.length - delimiter.length + 1);
    write(bytes.subarray(from, safe));
    held = bytes.subarray(safe);
  };
}

/** One part: its headers, a blank line, and its content. A real server would save the content. */
class Part {
  head = Buffer.alloc(0);
  name = undefined;
  size = 0;
  hash = createHash('sha256');

  write(bytes) {
    let content = bytes;
    if (this.name === undefined) {
      this.head = Buffer.concat([this.head, bytes]);
      const blank = first(this.head, { sequence: '\r\n\r\n' });
      if (blank < 0 && this.head.length > 16_384) throw new Error('the headers are too long');
      if (blank < 0) return;
      this.name = /\bname="([^"]*)"/.exec(this.head.subarray(0, blank))?.[1] ?? '';
      content = this.head.subarray(blank + 4);
    }
    this.size += content.length;
    this.hash.update(content);
  }
}

async function readParts(request) {
  const [, boundary] = /boundary="?([^";]+)/.exec(request.headers['content-type']);
  const parts = [];
  const push = splitter(
    Buffer.from(`\r\n--${boundary}`),
    (bytes) => parts.at(-1)?.write(bytes),
    () => parts.push(new Part()),
  );
  // The first boundary has no line break before it, unless one is supplied.
  push(Buffer.from('\r\n'));
  for await (const chunk of request) push(chunk);
  // Only "--" follows the last boundary.
  return parts
    .slice(0, -1)
    .map(({ name, size, hash }) => ({ name, size, sha256: hash.digest('hex') }));
}

const server = createServer((request, response) => {
  readParts(request).then(
    (parts) => response.end(JSON.stringify(parts)),
    (error) => response.writeHead(400).end(error.message),
  );
});
await once(server.listen(0, '127.0.0.1'), 'listening');

const files = {
  note: Buffer.from('not a boundary:\r\n--\r\n\r\n--x\n'),
  samples: randomBytes(3_000_000),
  empty: Buffer.alloc(0),
};
const form = new FormData();
for (const [name, bytes] of Object.entries(files))
  form.append(name, new Blob([bytes]), `${name}.bin`);

try {
  const response = await fetch(`http://127.0.0.1:${server.address().port}`, {
    method: 'POST',
    body: form,
  });
  const parts = await response.json();
  for (const { name, size } of parts) console.log(`${name}: ${size} bytes`);
  const sent = Object.entries(files).map(([name, bytes]) => ({
    name,
    size: bytes.length,
    sha256: createHash('sha256').update(bytes).digest('hex'),
  }));
  assert.deepEqual(parts, sent);
  console.log(`All ${parts.length} parts arrived intact`);
} finally {
  server.closeAllConnections();
  server.close();
}
