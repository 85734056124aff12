// The example servers, as a client sees them that is not as tidy as `fetch`.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { request } from 'node:http';
import { connect } from 'node:net';
import { text } from 'node:stream/consumers';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { root } from '../support/backends.mjs';

async function start(name) {
  const child = spawn(process.execPath, [`examples/${name}.mjs`, '--serve'], { cwd: root });
  return { child, url: String((await once(child.stdout, 'data'))[0]).trim() };
}

/** Runs an example's server for the enclosing tests, and returns a function that sends it a request. */
function serving(name) {
  let [child, url] = [];
  beforeAll(async () => {
    ({ child, url } = await start(name));
  });
  afterAll(() => child.kill());
  return async (options, body) => {
    const [response] = await once(request(url, { agent: false, ...options }).end(body), 'response');
    return [response.statusCode, await text(response)];
  };
}

describe('examples/multipart.mjs', () => {
  const send = serving('multipart');
  const TYPE = 'multipart/form-data; boundary=B';
  const post = (type, body) =>
    send({ method: 'POST', headers: type ? { 'content-type': type } : {} }, body);
  const partOf = (parameters, content) =>
    `--B\r\nContent-Disposition: form-data; ${parameters}\r\n\r\n${content}\r\n`;
  const whole = `${partOf('name="file"', 'hello')}--B--\r\n`;

  test.each([
    ['a plain upload', TYPE, whole],
    ['Boundary=', 'multipart/form-data; Boundary=B', whole],
    ['a space after the boundary', 'multipart/form-data; boundary=B ; charset=utf-8', whole],
    ['a quoted boundary', 'multipart/form-data; xboundary=C; boundary="B"', whole],
    ['an unquoted name', TYPE, `${partOf('name=file', 'hello')}--B--`],
    [
      'a filename before the name',
      TYPE,
      `${partOf('filename="a; name=b"; NAME="file"', 'hello')}--B--`,
    ],
    ['text before and after the parts', TYPE, `before\r\n${whole}after\r\n--B\r\n`],
  ])('reads %s', async (_, type, body) => {
    const [status, answer] = await post(type, body);
    expect([status, JSON.parse(answer)]).toMatchObject([200, [{ name: 'file', size: 5 }]]);
  });

  test.each([
    [
      'no closing delimiter',
      TYPE,
      partOf('name=a', '1') + partOf('name=b', '2'),
      /closing delimiter/,
    ],
    ['half a closing delimiter', TYPE, `${partOf('name=a', '1')}--B-`, /closing delimiter/],
    ['no body', TYPE, '', /closing delimiter/],
    ['no boundary', 'multipart/form-data', whole, /no boundary/],
    ['no Content-Type', undefined, whole, /MIME/],
    ['a part without a name', TYPE, `${partOf('filename="a"', '1')}--B--`, /no name/],
    ['headers that never end', TYPE, '--B\r\nA: b\r\n--B--', /inside its headers/],
    ['huge headers', TYPE, `${partOf(`name=${'a'.repeat(20_000)}`, '1')}--B--`, /too long/],
  ])('refuses %s', async (_, type, body, message) => {
    expect(await post(type, body)).toEqual([400, expect.stringMatching(message)]);
  });
});

describe('examples/server.mjs', () => {
  const send = serving('server');

  test.each([
    ['//', 400],
    ['/\\', 400],
    ['http://[', 400],
    ['/%', 404],
    ['/constructor', 404],
    ['/above', 400],
    ['/above?value=%E0', 400],
    ['/append?value=', 400],
    ['/append?value=ninety', 400],
  ])('answers %s with %i, and goes on', async (path, status) => {
    expect((await send({ path }))[0]).toBe(status);
    expect(await send({ path: '/above?value=-1' })).toEqual([200, '0']);
  });

  test('has appended nothing', async () => {
    expect(await send({ path: '/append?value=1', method: 'POST' })).toEqual([200, '33000001']);
  });
});

test.each(['server', 'multipart'])(
  'examples/%s.mjs survives clients that hang up, or speak no HTTP',
  async (name) => {
    const { child, url } = await start(name);
    try {
      const upload =
        'POST /rise HTTP/1.1\r\nHost: a\r\nContent-Type: multipart/form-data; boundary=B\r\nContent-Length: 99\r\n\r\n--B\r\n';
      for (const bytes of [upload, 'GET /rise HTTP/1.1\r\nHost: a\r\n\r\n', '\0\0\0\r\n\r\n']) {
        const socket = connect(new URL(url).port, '127.0.0.1').end(bytes).resume();
        await once(socket, 'close');
      }
      expect((await fetch(`${url}/health`)).status).toBe(name === 'server' ? 200 : 400);
    } finally {
      child.kill();
    }
  },
);
