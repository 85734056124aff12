// Closing a source must neither wait for its other readers nor cut them off.
import { once } from 'node:events';
import { Agent, createServer, request } from 'node:http';
import { Readable } from 'node:stream';
import { expect, test } from 'vitest';
import { best } from '../support/backends.mjs';
import { node } from '../support/node.mjs';

const { first_in_stream } = best;

test.each([
  ['itself', (branch) => branch],
  ['its iterator', (branch) => branch.values()],
  ['a Node stream', (branch) => Readable.fromWeb(branch, { objectMode: true })],
  [
    'a generator',
    async function* (branch) {
      yield* branch;
    },
  ],
])('a branch of a tee, as %s, gives the index and leaves the other branch', async (_, wrap) => {
  const chunks = Array.from({ length: 200 }, (_, i) => [i]);
  const [one, other] = ReadableStream.from(chunks).tee();
  expect(await first_in_stream(wrap(one), { eq: 0 })).toBe(0);
  expect(await Readable.from(other).toArray()).toEqual(chunks);
});

test.each([
  ['an abort', { eq: 9 }, 408],
  ['a match', { eq: 2 }, 200],
  ['a bad condition', 'odd', 400],
])('an HTTP handler can answer a stalled upload after %s', async (_, condition, status) => {
  const server = createServer(async (incoming, response) => {
    const options = { dtype: 'uint8', signal: AbortSignal.timeout(status === 408 ? 20 : 50_000) };
    response.statusCode = await first_in_stream(incoming, condition, options).then(
      () => 200,
      (error) => (error.name === 'TimeoutError' ? 408 : 400),
    );
    response.end();
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const upload = request({ host: '127.0.0.1', port: server.address().port, method: 'POST' });
  try {
    upload.write(Buffer.of(1, 2));
    expect((await once(upload, 'response'))[0].statusCode).toBe(status);
  } finally {
    upload.on('error', () => {}).destroy();
    server.close();
    server.closeAllConnections();
  }
});

// In a process of its own, because Node 20 aborts if this goes wrong.
test('a FileHandle can be closed however the search of its web stream ended', async () => {
  const { stdout } = await node(`
    const { first_in_stream } = require('find-1st');
    (async () => {
      const outcomes = new Set();
      for (let round = 0; round < 8; round++) {
        for (const path of ['LICENSE', 'package-lock.json']) {
          for (const condition of [{ gt: 0 }, { eq: 0 }, 'odd']) {
            const handle = await fs.promises.open(path);
            const search = first_in_stream(handle.readableWebStream(), condition, { dtype: 'uint8' });
            outcomes.add(await search.catch((error) => error.code));
            await handle.close();
          }
        }
      }
      console.log(...outcomes);
    })();`);
  expect(stdout).toBe('0 -1 ERR_INVALID_ARG_VALUE');
});

test.each([
  ['a match', { eq: 1 }, '0'],
  ['a bad condition', 'odd', 'ERR_INVALID_ARG_VALUE'],
  ['an abort', { eq: 9 }, 'stop'],
])(
  'a keep-alive connection serves its next request after %s early in a long body',
  async (_, condition, answer) => {
    const sockets = new Set();
    const server = createServer(async (incoming, response) => {
      sockets.add(incoming.socket);
      const control = new AbortController();
      const search = first_in_stream(incoming, condition, {
        dtype: 'uint8',
        signal: control.signal,
      });
      if (answer === 'stop') control.abort({ code: 'stop' });
      response.end(String(await search.catch((error) => error.code)));
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    const agent = new Agent({ keepAlive: true, maxSockets: 1 });
    try {
      for (let round = 0; round < 3; round++) {
        const upload = request({
          host: '127.0.0.1',
          port: server.address().port,
          method: 'POST',
          agent,
        });
        upload.end(Buffer.alloc(300_000, 1));
        const [response] = await once(upload, 'response');
        expect(String(await response.toArray())).toBe(answer);
      }
      expect(sockets.size).toBe(1);
    } finally {
      agent.destroy();
      server.close();
      server.closeAllConnections();
    }
  },
);
