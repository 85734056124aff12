// An HTTP server that answers from an index while its series grows, and keeps its health route
// prompt during a search that no index can help. It starts on loopback, calls itself, and stops.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { first, first_async, indexed } from 'find-1st';

// The array has room to spare, and `count` says how much of it is in use.
const readings = new Float64Array(2 ** 25);
let count = 33_000_000;
readings.fill(20, 0, count);
const index = indexed(readings);

const ROUTES = {
  '/health': () => 'ok',
  '/append'(value) {
    if (count === readings.length) throw new Error('the series is full');
    readings[count++] = value;
    index.update(count - 1, count);
    return count;
  },
  '/above': (value) => first(index, { gt: value }, { end: count }),
  // Each reading against the one before it.
  '/rise': async (_, signal) => {
    const rise = await first_async(
      readings.subarray(1, count),
      { gt: readings.subarray(0, count - 1) },
      { signal },
    );
    return rise < 0 ? rise : rise + 1;
  },
};

const server = createServer(async (request, response) => {
  const { pathname, searchParams } = new URL(request.url, 'http://localhost');
  if (!Object.hasOwn(ROUTES, pathname)) return response.writeHead(404).end();
  // A client that hangs up stops its search.
  const hangUp = new AbortController();
  response.on('close', () => hangUp.abort());
  try {
    response.end(String(await ROUTES[pathname](Number(searchParams.get('value')), hangUp.signal)));
  } catch (error) {
    response.writeHead(500).end(error.message);
  }
});
await once(server.listen(0, '127.0.0.1'), 'listening');
const ask = async (path, method = 'GET') =>
  (await fetch(`http://127.0.0.1:${server.address().port}${path}`, { method })).text();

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
server.close();
server.closeAllConnections();
