import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { get } from 'node:http';
import { join } from 'node:path';
import { Surface } from 'punchcut';
import { afterAll, beforeAll, test } from 'vitest';
import { declaration } from '../support/declaration.mjs';
import { root } from '../support/process.mjs';

let server;
let sample;
let errors = '';

beforeAll(async () => {
  const env = { ...process.env, PORT: '0', HOST: '127.0.0.1' };
  server = spawn(process.execPath, [join(root, 'examples/card-server/server.mjs')], { env });
  server.stderr.on('data', (text) => {
    errors += text;
  });
  sample = String(await once(server.stdout, 'data')).trim();
});

afterAll(() => server.kill());

const address = (query) => new URL(`/card.png?${new URLSearchParams(query)}`, sample);

async function fetchCard(url) {
  const response = await fetch(url);
  assert.deepEqual([response.status, response.headers.get('content-type')], [200, 'image/png']);
  return Buffer.from(await response.arrayBuffer());
}

const isFlat = ({ data }) => data.every((value, i) => value === data[i % 4]);

test.each([
  ['a word', 'Hi'],
  ['a long text', declaration('eng').slice(0, 900)],
  ['one endless word', 'W'.repeat(900)],
  ['Arabic', declaration('arb').slice(0, 120)],
  ['Japanese and emoji', `${declaration('jpn').slice(0, 60)} 🍋`],
])('%s is drawn inside the margins of a card', async (_name, title) => {
  const card = Surface.decode(await fetchCard(address({ title, subtitle: title })));
  const part = (x, y, width, height) => card.crop({ x, y, width, height });
  assert.deepEqual([card.width, card.height], [1200, 630]);
  assert.ok(!isFlat(part(72, 72, 1056, 380)) && !isFlat(part(72, 510, 1056, 70)));
  for (const margin of [part(0, 0, 60, 600), part(1140, 0, 60, 600), part(0, 0, 1200, 60), part(0, 470, 1200, 30)])
    assert.ok(isFlat(margin));
});

test('requests at once each get their own card', async () => {
  const urls = Array.from({ length: 24 }, (_, i) => address({ title: `Card ${i % 12}`, theme: 'light' }));
  const cards = await Promise.all(urls.map(fetchCard));
  assert.deepEqual(cards.slice(0, 12), cards.slice(12));
  assert.equal(new Set(cards.map((card) => card.toString('base64'))).size, 12);
});

test('bad requests get a reason, and neither they nor clients that leave harm the server', async () => {
  const refusals = [
    [address({}), 400, /title/],
    [address({ title: 'Hi', theme: 'constructor' }), 400, /dark, light/],
    [address({ title: 'x'.repeat(1001) }), 413, /limit of 1000/],
    [new URL('/other', sample), 404, /card\.png/],
  ];
  for (const [url, status, reason] of refusals) {
    const response = await fetch(url);
    assert.equal(response.status, status);
    assert.match(await response.text(), reason);
  }
  for (let i = 0; i < 10; i++) {
    const request = get(sample, { agent: false }).on('error', () => {});
    await once(request, 'finish');
    request.destroy();
  }
  await fetchCard(sample);
  assert.equal(errors, '');
});
