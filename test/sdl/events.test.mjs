import assert from 'node:assert/strict';
import { test } from 'vitest';
import { eventually } from '../support/display.mjs';
import { buildProbe, useDisplay } from './session.mjs';

const start = useDisplay();
const pick = (events, ...keys) => events.map((event) => keys.map((key) => event[key]));

test('keys arrive with their modifiers, and are known to be held', async () => {
  const { call, open, events } = start();
  const window = await open();
  await window.press('ctrl+s');
  assert.deepEqual((await events('keydown', 2))[1], {
    type: 'keydown',
    key: 'S',
    code: 'S',
    repeat: false,
    shift: false,
    ctrl: true,
    alt: false,
    meta: false,
  });
  await window.keyDown('Left');
  await events('keydown', 1);
  assert.equal(await call(() => win.isDown('Left')), true);
  await window.keyUp('Left');
  await eventually(() => call(() => win.poll() && !win.isDown('Left')));
});

test('typing in any script gives text, unless text input is off', async () => {
  const { call, open, events } = start();
  const window = await open();
  await Promise.all([
    window.type('aЖ世'),
    events('text', 3).then((typed) => assert.deepEqual(pick(typed, 'text').flat(), ['a', 'Ж', '世'])),
  ]);
  await call(() => win.stopTextInput());
  await window.press('b');
  await eventually(async () => {
    const seen = await events('text|keyup', 1);
    assert.deepEqual(
      seen.filter(({ type }) => type === 'text'),
      [],
    );
    return seen.some(({ key }) => key === 'B');
  }, 2);
  await call(() => win.startTextInput({ x: 5, y: 5, width: 100, height: 20 }));
  await window.press('c');
  assert.deepEqual(await events('text', 1), [{ type: 'text', text: 'c' }]);
});

test('the mouse and its wheel arrive', async () => {
  const { open, events } = start();
  const window = await open();
  await window.move(12, 34);
  await eventually(async () => (await events('mousemove', 1)).some(({ x, y }) => x === 12 && y === 34));
  await window.click(50, 60, 3);
  const click = { x: 50, y: 60, fromTouch: false, button: 'right', clicks: 1 };
  assert.deepEqual(await events('mousedown|mouseup', 2), [
    { type: 'mousedown', ...click },
    { type: 'mouseup', ...click },
  ]);
  await window.click(50, 60, 5);
  assert.deepEqual(await events('wheel', 1), [{ type: 'wheel', deltaX: 0, deltaY: 1 }]);
});

test('touches, compositions and controllers arrive', async () => {
  const { call, open, events } = start();
  const window = await open();
  const probe = buildProbe('probe.node');
  const act = (action) => call((file, what) => require(file)(what), probe, action);

  await window.resize(400, 200);
  await events('resize', 1);
  await act('touch');
  assert.deepEqual(pick(await events('touch.*', 4), 'type', 'finger', 'x', 'y', 'pressure'), [
    ['touchstart', 7, 100, 100, 0.5],
    ['touchstart', 8, 400, 200, 0.5],
    ['touchmove', 7, 200, 50, 0.5],
    ['touchend', 7, 200, 50, 0.5],
  ]);

  await act('compose');
  assert.deepEqual(pick(await events('composition', 2), 'text', 'start', 'end'), [
    ['𠮷のや', 2, 3],
    ['きょうはとてもいいてんきですね', 15, 15],
  ]);

  await act('plug');
  const { controller, name } = (await events('controlleradded', 1)).at(-1);
  assert.match(name, /Virtual/);
  await act('push');
  assert.deepEqual((await events('controller.*', 2)).slice(-2), [
    { type: 'controlleraxis', controller, axis: 'lefty', value: -1 },
    { type: 'controllerdown', controller, button: 'start' },
  ]);
  await act('release');
  assert.deepEqual(await events('controllerup', 1), [{ type: 'controllerup', controller, button: 'start' }]);
  await act('unplug');
  assert.deepEqual(await events('controllerremoved', 1), [{ type: 'controllerremoved', controller }]);
});

test('files and text that are dropped on a window leave no memory behind', async () => {
  const { call, open, events } = start();
  await open();
  const probe = buildProbe('probe.node');
  const blocksAfterDropping = async () => {
    const blocks = await call((file) => require(file)('drop'), probe);
    await events('touchend', 1);
    return blocks;
  };
  const [first, second] = [await blocksAfterDropping(), await blocksAfterDropping()];
  assert.ok(first > 100 && second - first < 50, `${first} blocks, then ${second}`);
});

test('each window gets its own events', async () => {
  const { call, open, events, findWindow } = start();
  await open();
  await call(() => {
    globalThis.other = new Window({ title: 'Other' });
  });
  await (await findWindow('Other')).press('x');
  assert.deepEqual(await events('blur|keydown', 1), [{ type: 'blur' }]);
  await eventually(() => call(() => other.poll().some(({ key }) => key === 'X')));
  assert.deepEqual(await call(() => win.poll().filter(({ key }) => key)), []);
});

test('the loop lets timers run even when late, and ends at one quit', async () => {
  const { call, open } = start();
  const window = await open();
  const running = call(async () => {
    const seen = { quits: 0, ticks: 0 };
    const timer = setInterval(() => seen.ticks++, 1);
    win.on('quit', () => seen.quits++);
    await win.run(
      () => {
        for (const end = Date.now() + 5; Date.now() < end; );
        if (seen.ticks > 5) win.title = 'Ticking';
      },
      { fps: 1000 },
    );
    clearInterval(timer);
    win.poll();
    return seen.quits;
  });
  await eventually(async () => (await window.title()) === 'Ticking');
  await window.close();
  assert.equal(await running, 1);
});

test('frames come no faster than the rate, until stop() or an error', async () => {
  const { call, open } = start();
  await open();
  const frames = await call(async () => {
    const seen = [];
    await win.run(({ time, delta }) => seen.push({ time, delta }) === 6 && win.stop(), { fps: 50 });
    return seen;
  });
  assert.deepEqual([frames.length, frames[0]], [6, { time: 0, delta: 0 }]);
  assert.ok(frames[5].time > 0.095);
  assert.ok(Math.abs(frames[5].time - frames[4].time - frames[5].delta) < 1e-9);
  await assert.rejects(
    call(() => win.run(() => Promise.reject(new Error('Lost')))),
    { message: 'Lost' },
  );
});

test('a window freed inside its own handler ends its loop, and another can be opened', async () => {
  const { call, open } = start();
  const window = await open();
  await window.press('a', 'b');
  const keys = await call(async () => {
    const seen = [];
    win.on('keydown', () => seen.push('removed'))();
    win.on('keydown', ({ key }) => seen.push(key) && win.free());
    win.on('keydown', () => seen.push('too late'));
    await win.run(() => win.present());
    return seen;
  });
  assert.deepEqual(keys, ['A']);
  await open({ title: 'Again' });
});
