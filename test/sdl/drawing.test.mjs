import assert from 'node:assert/strict';
import { test } from 'vitest';
import { colorAt, eventually } from '../support/display.mjs';
import { shows, useDisplay } from './session.mjs';

const start = useDisplay();
const [BLACK, RED, GREEN, BLUE, WHITE] = [
  [0, 0, 0],
  [255, 0, 0],
  [0, 255, 0],
  [0, 0, 255],
  [255, 255, 255],
];

test('every pixel of a presented Surface reaches the screen', async () => {
  const { call, open } = start();
  const window = await open({ width: 203, height: 101 });
  const pixels = await call(() => {
    const surface = new Surface(203, 101);
    surface.data.set(surface.data.map((_, i) => (i % 4 === 3 ? 255 : (i * 37) % 251)));
    win.present(surface);
    return [...surface.data];
  });
  await eventually(async () => Buffer.from(pixels).equals((await window.screenshot()).data));
});

test('a Surface of any format or size is shown at the top left, over black', async () => {
  const { call, open } = start();
  const window = await open();
  await call(() => win.present(solid(999, 999, 'blue')));
  await shows(window, [[199, 99, BLUE]]);
  await call(() => win.present(solid(20, 10, [255, 0, 0, 128])));
  await shows(window, [
    [19, 9, [128, 0, 0]],
    [20, 9, BLACK],
    [19, 10, BLACK],
  ]);
  for (const [format, name, color] of [
    ['bgra', 'red', RED],
    ['rgb', 'lime', GREEN],
    ['gray', 'white', WHITE],
  ]) {
    await call((to, fill) => win.present(solid(20, 10, fill).convert(to)), format, name);
    await shows(window, [[5, 5, color]]);
  }
  await call(() => win.present(new Surface(0, 0)));
  await shows(window, [[5, 5, BLACK]]);
});

test('only dirty rectangles are taken, except from the first frame', async () => {
  const { call, open } = start();
  const window = await open();
  await call(() => {
    win.present(solid(200, 100, 'red'), { dirty: [] });
    const dirty = [
      { x: 10.5, y: 10, width: 9, height: 10 },
      { x: 190, y: -5, width: 1e12, height: 10 },
    ];
    win.present(solid(200, 100, 'blue'), { dirty });
  });
  await shows(window, [
    [9, 10, RED],
    [10, 10, BLUE],
    [19, 19, BLUE],
    [20, 19, RED],
    [199, 4, BLUE],
    [199, 5, RED],
  ]);
});

test('a texture is drawn in part, scaled, flipped and turned', async () => {
  const { call, open } = start();
  const window = await open();
  await call(() => {
    const halves = solid(20, 10, 'red');
    halves.fill('blue', { x: 10, y: 0, width: 10, height: 10 });
    const texture = win.createTexture(halves, { smooth: false });
    halves.free();
    win.draw(texture, 0, 0, { source: { x: 10, y: 0, width: 10, height: 10 } });
    win.draw(texture, 20, 0, { scale: 2 });
    win.draw(texture, 70, 0, { flipX: true });
    win.draw(texture, 100, 0, { width: 60, height: 4 });
    win.draw(texture, 100, 60, { anchor: { x: 0.5, y: 0.5 }, rotate: 90, scale: 2 });
    win.draw(texture, 1e300, 0);
    win.present();
  });
  await shows(window, [
    [0, 0, BLUE],
    [10, 0, BLACK],
    [39, 19, RED],
    [59, 19, BLUE],
    [60, 19, BLACK],
    [70, 0, BLUE],
    [89, 0, RED],
    [159, 3, BLUE],
    [159, 4, BLACK],
    [100, 45, RED],
    [100, 75, BLUE],
    [115, 60, BLACK],
  ]);
});

test('tint, opacity, addition, masks and fills give their colours', async () => {
  const { call, open } = start();
  const window = await open();
  await call(() => {
    const white = win.createTexture(solid(10, 10, 'white'));
    win.fill('blue');
    win.draw(white, 0, 0, { tint: 'red' });
    win.draw(white, 10, 0, { opacity: 0.5 });
    win.draw(white, 20, 0, { tint: 'red', blend: 'add' });
    win.draw(win.createTexture(solid(10, 10, 'black').convert('alpha')), 30, 0, { tint: 'lime' });
    win.draw(win.createTexture(solid(10, 10, '#808080').convert('gray'), { mask: true }), 40, 0, { tint: 'red' });
    win.fill([0, 255, 0, 128], { x: 50, y: 0, width: 10, height: 10 });
    white.update(solid(10, 10, 'lime'), { dirty: [{ x: 5, y: 0, width: 5, height: 10 }] });
    win.draw(white, 60, 0);
    win.present();
  });
  const colors = [RED, [128, 128, 255], [255, 0, 255], GREEN, [128, 0, 127], [0, 128, 127], WHITE, BLUE];
  await shows(window, [...colors.map((color, i) => [10 * i + 2, 5, color]), [67, 5, GREEN]], 3);
});

test('a white shape that is scaled smoothly over white has no dark fringe', async () => {
  const { call, open } = start();
  const window = await open();
  await call(() => {
    const dot = new Surface(8, 8);
    dot.fill('white', { x: 2, y: 2, width: 4, height: 4 });
    win.fill('white');
    win.draw(win.createTexture(dot), 0, 0, { scale: 10 });
    win.present();
  });
  await shows(window, [[150, 50, WHITE]]);
  const { data } = await window.screenshot();
  assert.ok(data.every((value) => value >= 250));
});

test('a logical size is fitted to the window without seams, and the mouse is mapped back', async () => {
  const { call, open, events } = start();
  const window = await open({ width: 300, height: 130, logicalSize: { width: 100, height: 100 } });
  await call(() => {
    const tile = win.createTexture(solid(7, 7, 'lime'), { smooth: false });
    for (let x = -7; x < 120; x += 7) win.draw(tile, x, 0);
    win.present();
  });
  await shows(window, [
    [84, 3, BLACK],
    [85, 3, GREEN],
    [214, 3, GREEN],
    [215, 3, BLACK],
  ]);
  const screen = await window.screenshot();
  for (let x = 85; x < 215; x++) assert.deepEqual(colorAt(screen, x, 3), GREEN);

  await window.click(150, 13);
  const [{ x, y }] = await events('mousedown', 1);
  assert.deepEqual([x, y, await call(() => win.width)], [50, 10, 100]);
});

test('the title, size and full screen can be changed, and the picture stays', async () => {
  const { call, open, events } = start();
  const window = await open({ logicalSize: { width: 16, height: 10 } });
  await call(() => {
    win.present(solid(16, 10, 'red'));
    win.title = 'שלום 世界';
  });
  await eventually(async () => (await window.title()) === 'שלום 世界');

  await window.resize(320, 200);
  assert.deepEqual((await events('resize', 1)).at(-1), { type: 'resize', width: 320, height: 200 });
  await shows(window, [[319, 199, RED]]);
  await call(() => win.resize(160, 100));
  await eventually(async () => (await window.bounds()).width === 160);

  assert.equal(await call(() => Object.assign(win, { fullscreen: true }).fullscreen), true);
  await eventually(async () => (await events('resize', 1)).at(-1).width === 1280);
  await call(() => win.poll());
  await shows(window, [
    [0, 0, RED],
    [1279, 799, RED],
  ]);
});

test('wrong use is refused by name, and a texture outlives its window', async () => {
  const { call, open } = start();
  await open();
  await call(() => {
    globalThis.texture = win.createTexture(solid(4, 4, 'red'));
  });
  const refusals = [
    [() => new Window({ widht: 3 }), 'INVALID_ARGUMENT', /Did you mean "width"/],
    [() => new Window({ height: 0 }), 'INVALID_ARGUMENT', /"height"/],
    [() => win.present({}), 'INVALID_ARGUMENT', /must be a Surface/],
    [() => win.on('keypress', () => {}), 'INVALID_ARGUMENT', /'keydown'/],
    [() => win.draw(texture, Number.NaN, 0), 'INVALID_ARGUMENT', /"x"/],
    [() => win.draw(texture, 0, 0, { scale: 1e6 }), 'LIMIT_EXCEEDED', /16384/],
    [() => texture.update(solid(5, 4, 'red')), 'INVALID_ARGUMENT', /5 × 4/],
    [() => new Window().draw(texture, 0, 0), 'INVALID_ARGUMENT', /another Window/],
    [() => [win.free(), texture.update(solid(4, 4, 'blue')), texture.free(), win.poll()], 'USE_AFTER_FREE', /Window/],
    [() => texture.update(solid(4, 4, 'blue')), 'USE_AFTER_FREE', /Texture/],
  ];
  for (const [body, code, message] of refusals) await assert.rejects(call(body), { code, message });
});
