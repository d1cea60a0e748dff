// Social cards over HTTP: node examples/card-server/server.mjs
// PORT and HOST say where to listen. GET /card.png?title=…&subtitle=…&theme=dark|light
import { createServer } from 'node:http';
import { limits } from 'punchcut';
import { drawCard, THEMES } from './card.mjs';

const { PORT = '3000', HOST = '127.0.0.1' } = process.env;
const MOST_AT_ONCE = 64;
const TIMEOUT_MS = 10_000;

// The text comes from strangers, so the limits are set to what a card needs.
limits.textLength = 1000;
limits.pixels = 4_000_000;

function refuse(response, status, message, headers = {}) {
  response.writeHead(status, {
    'Content-Type': 'text/plain; charset=utf-8',
    'X-Content-Type-Options': 'nosniff',
    ...headers,
  });
  response.end(`${message}\n`);
}

let drawing = 0;

async function sendCard(card, response) {
  // A client that leaves, or a job that takes too long, frees its thread.
  const controller = new AbortController();
  const timer = setTimeout(() => controller.abort(), TIMEOUT_MS);
  response.once('close', () => controller.abort());
  drawing++;
  try {
    const png = await drawCard(card, controller.signal);
    response.writeHead(200, {
      'Content-Type': 'image/png',
      'Content-Length': png.length,
      'Cache-Control': 'public, max-age=86400',
    });
    response.end(png);
  } catch (error) {
    if (error.code === 'LIMIT_EXCEEDED') return refuse(response, 413, error.message);
    if (error.code === 'ABORTED') return refuse(response, 503, 'The card took too long.');
    console.error(error);
    refuse(response, 500, 'The card could not be drawn.');
  } finally {
    drawing--;
    clearTimeout(timer);
  }
}

const server = createServer((request, response) => {
  const [, path, query] = /^([^?]*)(.*)$/s.exec(request.url);
  const { title = '', subtitle = '', theme = 'dark' } = Object.fromEntries(new URLSearchParams(query));
  if (path !== '/card.png') return refuse(response, 404, 'Try /card.png?title=Hello');
  if (!['GET', 'HEAD'].includes(request.method)) return refuse(response, 405, 'Use GET.', { Allow: 'GET, HEAD' });
  if (title.trim() === '') return refuse(response, 400, 'Give a title.');
  if (!Object.hasOwn(THEMES, theme)) return refuse(response, 400, `The themes are ${Object.keys(THEMES).join(', ')}.`);
  if (drawing >= MOST_AT_ONCE) return refuse(response, 503, 'Too many cards at once.', { 'Retry-After': 1 });
  return sendCard({ title, subtitle, theme }, response);
});

server.listen(Number(PORT), HOST, () => {
  console.log(`http://${HOST}:${server.address().port}/card.png?title=Hello,+world&subtitle=example.com`);
});
