import type { Point } from '../core/geometry';
import { type RawEvent, sdl } from './binding';
import type { View } from './view';

interface Key {
  /** What the key means in the user's layout, in SDL's words: 'A', 'Return', 'Left', 'Left Shift'. */
  key: string;
  /** Where it is: the name of the key in that place on a US keyboard. */
  code: string;
  repeat: boolean;
  shift: boolean;
  ctrl: boolean;
  alt: boolean;
  meta: boolean;
}

interface MouseMove extends Point {
  /** The system made it from a touch, which arrives as a touch too. */
  fromTouch: boolean;
}

interface MouseButton extends MouseMove {
  button: (typeof BUTTONS)[number] | 'other';
  /** 2 for a double click. */
  clicks: number;
}

interface Touch extends Point {
  /** The same from when a finger lands until it lifts. */
  finger: number;
  pressure: number;
}

interface ControllerButton {
  controller: number;
  /** SDL's name: 'a', 'start', 'dpup', 'leftshoulder'. */
  button: string;
}

type Nothing = Record<never, never>;

interface EventFields {
  keydown: Key;
  keyup: Key;
  text: { text: string };
  /** What an input method has so far; it ends with empty text. The selection is in UTF-16 offsets. */
  composition: { text: string; start: number; end: number };
  mousemove: MouseMove;
  mousedown: MouseButton;
  mouseup: MouseButton;
  /** In notches; positive scrolls to the right and down. */
  wheel: { deltaX: number; deltaY: number };
  touchstart: Touch;
  touchmove: Touch;
  touchend: Touch;
  controlleradded: { controller: number; name: string };
  controllerremoved: { controller: number };
  controllerdown: ControllerButton;
  controllerup: ControllerButton;
  /** 'leftx', 'righty' and so on run from -1 to 1; 'lefttrigger' and 'righttrigger' from 0. */
  controlleraxis: { controller: number; axis: string; value: number };
  /** The whole window, in pixels. */
  resize: { width: number; height: number };
  expose: Nothing;
  focus: Nothing;
  blur: Nothing;
  quit: Nothing;
}

export type EventType = keyof EventFields;
export type EventOf<Type extends EventType> = { [Each in Type]: { type: Each } & EventFields[Each] }[Type];
export type WindowEvent = EventOf<EventType>;

const BUTTONS = ['left', 'middle', 'right', 'back', 'forward'] as const;
const MODIFIER_BITS = { shift: 0x3, ctrl: 0xc0, alt: 0x300, meta: 0xc00 };

type Reader<Fields> = (raw: RawEvent, view: View) => Fields;

const readKey: Reader<Key> = ({ flag: repeat, modifiers, name: key, code }) => ({
  key,
  code,
  repeat,
  shift: (modifiers & MODIFIER_BITS.shift) !== 0,
  ctrl: (modifiers & MODIFIER_BITS.ctrl) !== 0,
  alt: (modifiers & MODIFIER_BITS.alt) !== 0,
  meta: (modifiers & MODIFIER_BITS.meta) !== 0,
});

const readMouse: Reader<MouseMove> = ({ x, y, flag: fromTouch }, view) => ({
  ...view.fromPixel(x * view.pixelRatio, y * view.pixelRatio),
  fromTouch,
});

const readButton: Reader<MouseButton> = (raw, view) => ({
  ...readMouse(raw, view),
  button: BUTTONS[raw.id - 1] ?? 'other',
  clicks: raw.amount,
});

const readTouch: Reader<Touch> = ({ x, y, id: finger, amount: pressure }, view) => ({
  ...view.fromPixel(x * view.pixels.width, y * view.pixels.height),
  finger,
  pressure,
});

const readControllerButton: Reader<ControllerButton> = ({ id, name }) => ({ controller: id, button: name });

const readNothing = (): Nothing => ({});

const READERS: { [Type in EventType]: Reader<EventFields[Type]> } = {
  keydown: readKey,
  keyup: readKey,
  text: ({ name }) => ({ text: name }),
  composition({ id: start, amount: length, name: text }) {
    const offset = (characters: number): number => [...text].slice(0, Math.max(characters, 0)).join('').length;
    return { text, start: offset(start), end: offset(start + Math.max(length, 0)) };
  },
  mousemove: readMouse,
  mousedown: readButton,
  mouseup: readButton,
  wheel: ({ x, y }) => ({ deltaX: x + 0, deltaY: 0 - y }),
  touchstart: readTouch,
  touchmove: readTouch,
  touchend: readTouch,
  controlleradded: ({ id, name }) => ({ controller: id, name }),
  controllerremoved: ({ id }) => ({ controller: id }),
  controllerdown: readControllerButton,
  controllerup: readControllerButton,
  controlleraxis: ({ id, name, amount }) => ({ controller: id, axis: name, value: amount }),
  resize: (_, view) => ({ ...view.pixels }),
  expose: readNothing,
  focus: readNothing,
  blur: readNothing,
  quit: readNothing,
};

/** @internal */
export const EVENT_TYPES = Object.keys(READERS) as EventType[];

/** @internal */
export function readEvent(raw: RawEvent, view: View): WindowEvent {
  const type = raw.type as EventType;
  return { type, ...READERS[type](raw, view) } as WindowEvent;
}

/** As many as SDL itself keeps for a program that does not ask for them. */
const MAX_WAITING = 65535;

const queues = new Map<number, WeakRef<RawEvent[]>>();

/** @internal SDL has one queue for all windows. This gives a window its own, for as long as it holds on to it. */
export function openQueue(window: number): RawEvent[] {
  const queue: RawEvent[] = [];
  queues.set(window, new WeakRef(queue));
  return queue;
}

/** @internal Moves what SDL has to the windows' queues. */
export function fillQueues(): void {
  const events = sdl.sdlPoll();
  for (const [window, reference] of queues) {
    const queue = reference.deref();
    if (!queue) queues.delete(window);
    else for (const raw of events) if ((raw.window || window) === window && queue.length < MAX_WAITING) queue.push(raw);
  }
}
