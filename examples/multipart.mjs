// An HTTP server that splits a multipart upload into its parts as it arrives. It never holds more than
// one chunk, one part's headers, and the few bytes that may be the start of a boundary.
// It sends itself an upload with Node's own `fetch`, and stops. With `--serve` it waits for your uploads instead.
import assert from 'node:assert/strict';
import { createHash, randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { MIMEType } from 'node:util';
import { first, splitter } from 'find-1st';

const MOST_HEADER_BYTES = 16_384;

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
      const blank = first(this.head, { sequence: '\r\n\r\n' }, { end: MOST_HEADER_BYTES });
      if (blank < 0 && this.head.length > MOST_HEADER_BYTES)
        throw new Error('the headers are too long');
      if (blank < 0) return;
      this.name = nameIn(this.head.toString('latin1', 0, blank));
      content = this.head.subarray(blank + 4);
    }
    this.size += content.length;
    this.hash.update(content);
  }

  summary() {
    if (this.name === undefined) throw new Error('a part ends inside its headers');
    return { name: this.name, size: this.size, sha256: this.hash.digest('hex') };
  }
}

/** A disposition has the same parameters as a MIME type, so Node's parser reads it too. */
function nameIn(headers) {
  const [, disposition] = /\r\ncontent-disposition:[ \t]*(.*)/i.exec(headers) ?? [];
  const name = disposition && new MIMEType(`part/${disposition}`).params.get('name');
  if (typeof name !== 'string') throw new Error('a part has no name');
  return Buffer.from(name, 'latin1').toString();
}

async function readParts(request) {
  const boundary = new MIMEType(request.headers['content-type'] ?? '').params.get('boundary');
  if (!boundary) throw new Error('the Content-Type has no boundary');
  const delimiter = `\r\n--${boundary}`;
  // The closing delimiter begins with the ordinary one, and the splitter takes the longer of the two.
  const [ORDINARY, CLOSING] = [0, 1];
  const split = splitter({ any: [{ sequence: delimiter }, { sequence: `${delimiter}--` }] });
  const parts = [];
  let isClosed = false;

  // The first delimiter has no line break before it, unless one is supplied.
  split.push(Buffer.from('\r\n'));
  for await (const chunk of request) {
    for (const { bytes, part } of split.push(chunk)) {
      if (isClosed) break;
      if (part === CLOSING) isClosed = true;
      else if (part === ORDINARY) parts.push(new Part());
      else parts.at(-1)?.write(bytes);
    }
  }
  if (!isClosed) throw new Error('the upload ends before its closing delimiter');
  return parts.map((part) => part.summary());
}

const server = createServer((request, response) => {
  readParts(request).then(
    (parts) => response.end(JSON.stringify(parts)),
    (error) => response.writeHead(400).end(error.message),
  );
});
await once(server.listen(0, '127.0.0.1'), 'listening');
const url = `http://127.0.0.1:${server.address().port}`;

async function uploadToSelf() {
  const files = {
    note: Buffer.from('not a boundary:\r\n--\r\n\r\n--x\n'),
    samples: randomBytes(3_000_000),
    empty: Buffer.alloc(0),
  };
  const form = new FormData();
  for (const [name, bytes] of Object.entries(files))
    form.append(name, new Blob([bytes]), `${name}.bin`);

  const parts = await (await fetch(url, { method: 'POST', body: form })).json();
  for (const { name, size } of parts) console.log(`${name}: ${size} bytes`);
  const sent = Object.entries(files).map(([name, bytes]) => ({
    name,
    size: bytes.length,
    sha256: createHash('sha256').update(bytes).digest('hex'),
  }));
  assert.deepEqual(parts, sent);
  console.log(`All ${parts.length} parts arrived intact`);
}

if (process.argv.includes('--serve')) console.log(url);
else await uploadToSelf().finally(() => server.close().closeAllConnections());
