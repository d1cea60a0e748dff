// What the keys and the mouse do.
import type { EventOf, Window, WindowEvent } from 'punchcut/sdl';
import { contains } from '../common/theme';
import { TILE, TILES } from '../common/tile-map';
import type { Editor } from './editor';
import { paletteSlot } from './view';

const SCROLL_SPEED = 900;

function pressButton(editor: Editor, event: EventOf<'mousedown'>): void {
  editor.pointAt(event);
  const picked = TILES.find((tile) => contains(paletteSlot(tile), event));
  if (picked) editor.brush = picked;
  else if (event.button === 'left') editor.beginStroke(editor.brush);
  else if (event.button === 'right') editor.beginStroke('air');
  else if (event.button === 'middle' && editor.hovered) editor.brush = editor.map.at(editor.hovered);
}

function pressKey(editor: Editor, { key, ctrl, meta, shift }: EventOf<'keydown'>): void {
  if (key === 'Tab') editor.brush = TILES.at((TILES.indexOf(editor.brush) + (shift ? -1 : 1)) % TILES.length) ?? 'air';
  else if ((ctrl || meta) && key === 'S') editor.save();
  else if ((ctrl || meta) && key === 'L') editor.load();
}

export function handleEvent(editor: Editor, event: WindowEvent, window: Window): void {
  if (event.type === 'mousemove') editor.pointAt(event);
  else if (event.type === 'mousedown') pressButton(editor, event);
  else if (event.type === 'mouseup' || event.type === 'blur') editor.endStroke();
  // Maps are wide, so either wheel scrolls along them.
  else if (event.type === 'wheel') editor.scroll(3 * TILE * (event.deltaX + event.deltaY), 0);
  else if (event.type === 'keydown' && !event.repeat) pressKey(editor, event);
  else if (event.type === 'quit' && editor.mayDiscard('Close')) window.stop();
}

export function scrollWithKeys(editor: Editor, window: Window, seconds: number): void {
  const along = (back: string, forth: string): number =>
    SCROLL_SPEED * seconds * (Number(window.isDown(forth)) - Number(window.isDown(back)));
  editor.scroll(along('Left', 'Right'), along('Up', 'Down'));
}
