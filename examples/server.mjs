// An HTTP server that answers from an index while its series grows, and keeps its health route
// prompt during a search that no index can help. It starts on loopback, calls itself, and stops.
// With `--serve` it waits for your requests instead.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { first, first_async, indexed, previous } from 'find-1st';

// The array has room to spare, and `count` says how much of it is in use.
const readings = new Float64Array(2 ** 25);
let count = 33_000_000;
readings.fill(20, 0, count);
const index = indexed(readings);

class BadRequest extends Error {}

function valueIn(query) {
  const text = query.get('value')?.trim();
  if (text && Number.isFinite(Number(text))) return Number(text);
  throw new BadRequest('value must be a number');
}

const ROUTES = {
  '/health': () => 'ok',
  '/append'(query) {
    const value = valueIn(query);
    if (count === readings.length) throw new Error('the series is full');
    readings[count++] = value;
    index.update(count - 1, count);
    return count;
  },
  '/above': (query) => first(index, { gt: valueIn(query) }, { end: count }),
  // Each reading against the one before it.
  '/rise': (_, signal) => first_async(readings, { gt: previous() }, { end: count, signal }),
};

const server = createServer(async (request, response) => {
  // A client that hangs up stops its search.
  const hangUp = new AbortController();
  response.on('close', () => hangUp.abort());
  try {
    if (!URL.canParse(request.url, url)) throw new BadRequest('the URL is malformed');
    const { pathname, searchParams } = new URL(request.url, url);
    if (!Object.hasOwn(ROUTES, pathname)) return response.writeHead(404).end();
    response.end(String(await ROUTES[pathname](searchParams, hangUp.signal)));
  } catch (error) {
    response.writeHead(error instanceof BadRequest ? 400 : 500).end(error.message);
  }
});
await once(server.listen(0, '127.0.0.1'), 'listening');
const url = `http://127.0.0.1:${server.address().port}`;

async function callSelf() {
  const ask = async (path, method = 'GET') => (await fetch(url + path, { method })).text();
  console.log(`So far, the first reading above 90 is at ${await ask('/above?value=90')}`);
  await ask('/append?value=95', 'POST');
  console.log(`After one more reading, it is at ${await ask('/above?value=90')}`);

  let searching = true;
  const searches = Promise.all([1, 2, 3, 4].map(() => ask('/rise'))).finally(() => {
    searching = false;
  });
  const waits = [];
  while (searching) {
    const start = performance.now();
    await ask('/health');
    waits.push(performance.now() - start);
  }
  const median = waits.sort((a, b) => a - b)[waits.length >> 1];
  console.log(`The first rise is at ${(await searches)[0]}`);
  console.log(
    `Meanwhile /health answered ${waits.length} times, typically in ${median.toFixed(1)} ms`,
  );
}

if (process.argv.includes('--serve')) console.log(url);
else await callSelf().finally(() => server.close().closeAllConnections());
