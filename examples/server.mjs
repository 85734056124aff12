// An HTTP server that searches a large series while its health route stays prompt. It starts on
// loopback, calls itself, and stops.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { first_async } from 'find-1st';

const readings = new Float64Array(2 ** 25).fill(20);
readings[33_000_000] = 95;

const server = createServer(async (request, response) => {
  const { pathname, searchParams } = new URL(request.url, 'http://localhost');
  if (pathname === '/health') return response.end('ok');

  // A client that hangs up stops its search.
  const hangUp = new AbortController();
  response.on('close', () => hangUp.abort());
  try {
    const above = Number(searchParams.get('above'));
    response.end(String(await first_async(readings, { gt: above }, { signal: hangUp.signal })));
  } catch (error) {
    response.writeHead(500).end(error.message);
  }
});
await once(server.listen(0, '127.0.0.1'), 'listening');
const get = async (path) =>
  (await fetch(`http://127.0.0.1:${server.address().port}${path}`)).text();

await get('/health');
let searching = true;
const searches = Promise.all([1, 2, 3, 4].map(() => get('/first?above=90'))).finally(() => {
  searching = false;
});
const waits = [];
while (searching) {
  const start = performance.now();
  await get('/health');
  waits.push(performance.now() - start);
}
const median = waits.sort((a, b) => a - b)[waits.length >> 1];
console.log(`The first reading above 90 is at ${(await searches)[0]}`);
console.log(
  `Meanwhile /health answered ${waits.length} times, typically in ${median.toFixed(1)} ms`,
);
server.close();
server.closeAllConnections();
