import type { Handle } from '../core/addon';
import { color } from '../core/color';
import type { Box, Edges, Extent } from '../core/geometry';
import {
  argument,
  boolean,
  callback,
  instanceOf,
  integer,
  invalid,
  number,
  object,
  oneOf,
  readOptions,
  string,
} from '../core/options';
import { NativeResource } from '../core/resource';
import type { Color, Surface } from '../index';
import { videoDrivers } from '../platform/sdl';
import { type RawEvent, sdl } from './binding';
import {
  EVENT_TYPES,
  type EventOf,
  type EventType,
  fillQueues,
  openQueue,
  readEvent,
  type WindowEvent,
} from './events';
import { loadSdl } from './library';
import { atRate, type Frame, type RunOptions } from './loop';
import { type DrawOptions, placeSprite } from './sprite';
import { surfaceArgument, Texture, type TextureOptions, UPDATE_OPTIONS, type UpdateOptions } from './texture';
import { rectangle, View } from './view';

export interface WindowOptions {
  title?: string;
  /** In the screen's units; 800 × 600 by default. */
  width?: number;
  height?: number;
  /** On by default. */
  resizable?: boolean;
  fullscreen?: boolean;
  /** Uses every pixel of a dense screen, so that `window.width` can be more than was asked for. */
  highDpi?: boolean;
  /** Makes `present` wait for the screen's refresh, which holds up the event loop meanwhile. */
  vsync?: boolean;
  /** Fixes the size that the program draws at. It is scaled to fit the window, and positions are scaled back. */
  logicalSize?: { width: number; height: number };
  /** Default true; with false, `logicalSize` scales a presented Surface by taking the nearest pixel. */
  smooth?: boolean;
}

const side = integer({ min: 1, max: 16384 });
const coordinate = number();
const isTexture = instanceOf<Texture>(() => Texture, 'a Texture');

const OPTIONS = {
  title: string,
  width: side,
  height: side,
  resizable: boolean,
  fullscreen: boolean,
  highDpi: boolean,
  vsync: boolean,
  logicalSize: object({ width: side, height: side }, ['width', 'height']),
  smooth: boolean,
};

/** A window on the screen. It closes when it is freed. */
export class Window extends NativeResource {
  /** SDL's renderer, such as 'opengl', 'metal' or 'software'. */
  readonly renderer: string;
  /** @internal What a Texture knows its window by, without keeping it open. */
  readonly identity = Symbol();
  readonly #logicalSize: Extent | undefined;
  readonly #smooth: boolean;
  readonly #queue: RawEvent[];
  readonly #handlers = new Set<(event: WindowEvent) => void>();
  readonly #held = new Set<string>();
  #title: string;
  /** Set from a frame's first drawing until it is presented. */
  #frameView: View | undefined;
  /** The copy of the Surface that was last presented, while that is what the window shows. */
  #picture: Texture | undefined;
  #loop: 'idle' | 'running' | 'stopping' = 'idle';

  constructor(options?: WindowOptions) {
    const given = readOptions(OPTIONS, options);
    const {
      title = 'punchcut',
      logicalSize,
      resizable = true,
      fullscreen = false,
      highDpi = false,
      vsync = false,
    } = given;
    const { width = logicalSize?.width ?? 800, height = logicalSize?.height ?? 600 } = given;
    loadSdl();
    super(sdl.sdlOpenWindow(title, width, height, resizable, fullscreen, highDpi, vsync, videoDrivers()));
    const [id, renderer] = sdl.sdlDescribeWindow(this.state);
    this.renderer = renderer;
    this.#queue = openQueue(id);
    this.#title = title;
    this.#logicalSize = logicalSize;
    this.#smooth = given.smooth ?? true;
  }

  /** The size to draw at: `logicalSize`, or else the window's pixels. */
  get width(): number {
    return this.#measure().width;
  }

  get height(): number {
    return this.#measure().height;
  }

  /** Pixels to each of the screen's units. */
  get pixelRatio(): number {
    return this.#measure().pixelRatio;
  }

  get title(): string {
    return this.#title;
  }

  set title(title: string) {
    sdl.sdlSetTitle(this.state, string(title, argument('title')));
    this.#title = title;
  }

  get fullscreen(): boolean {
    return sdl.sdlDescribeWindow(this.state)[2];
  }

  set fullscreen(fullscreen: boolean) {
    sdl.sdlSetFullscreen(this.state, boolean(fullscreen, argument('fullscreen')));
  }

  /** Asks for a size in the screen's units. A 'resize' event follows. */
  resize(width: number, height: number): void {
    sdl.sdlSetSize(this.state, side(width, argument('width')), side(height, argument('height')));
  }

  /** Shows a Surface, at the top left and over black. Without one, shows what `fill` and `draw` have made. */
  present(surface?: Surface, options?: UpdateOptions): void {
    readOptions(UPDATE_OPTIONS, options);
    if (surface === undefined) {
      this.#dropPicture();
      this.#begin();
      this.#show();
      return;
    }
    const { width, height } = surfaceArgument(surface);
    if (this.#picture?.width === width && this.#picture.height === height) this.#picture.update(surface, options);
    else {
      this.#dropPicture();
      this.#picture = Texture.frame(this, surface, this.#smooth);
    }
    this.#showPicture(this.#picture);
  }

  createTexture(surface: Surface, options?: TextureOptions): Texture {
    return Texture.create(this, surface, options);
  }

  /** Blends a colour over a rectangle of the next frame, or over all of it. Each frame starts black. */
  fill(fillColor: Color, area?: Box): void {
    const packed = color(fillColor, argument('color'));
    const given = area === undefined ? undefined : rectangle(area, argument('area'));
    const view = this.#begin();
    sdl.sdlFill(this.state, ...view.toVisiblePixels(given ?? whole(view)), packed);
  }

  /** Draws a texture in the next frame. */
  draw(texture: Texture, x: number, y: number, options?: DrawOptions): void {
    const view = this.#begin();
    if (isTexture(texture, argument('texture')).owner !== this.identity)
      throw invalid('This Texture belongs to another Window.');
    const handle = texture.state;
    const sprite = placeSprite(view, texture, coordinate(x, argument('x')), coordinate(y, argument('y')), options);
    if (sprite) sdl.sdlDrawTexture(handle, ...sprite);
  }

  /** Returns the events since the last call, having given each to its handlers. */
  poll(): WindowEvent[] {
    this.#requireOpen();
    fillQueues();
    const view = this.#measure();
    const events: WindowEvent[] = [];
    // They leave the queue one by one, so a handler that throws loses none of the later ones.
    for (let raw = this.#queue.shift(); raw && !this.freed; raw = this.#queue.shift()) {
      const event = readEvent(raw, view);
      events.push(event);
      if (event.type === 'keydown') this.#held.add(event.code);
      else if (event.type === 'keyup') this.#held.delete(event.code);
      else if ((event.type === 'expose' || event.type === 'resize') && this.#picture && !this.#frameView)
        this.#showPicture(this.#picture);
      for (const handler of [...this.#handlers]) if (this.#handlers.has(handler)) handler(event);
    }
    return events;
  }

  /** Calls `handler` from `poll` and `run` for each event of a type. Returns a function that ends that. */
  on<Type extends EventType>(type: Type, handler: (event: EventOf<Type>) => void): () => void {
    this.#requireOpen();
    oneOf(EVENT_TYPES)(type, argument('type'));
    callback(handler, argument('handler'));
    const filtered = (event: WindowEvent): void => {
      if (event.type === type) handler(event as EventOf<Type>);
    };
    this.#handlers.add(filtered);
    return () => void this.#handlers.delete(filtered);
  }

  /** Whether the key with this `code` is held, as of the last `poll`. */
  isDown(code: string): boolean {
    return this.#held.has(string(code, argument('code')));
  }

  /** Turns on 'text' and 'composition' events, as they are at first. An input method shows its choices near `field`. */
  startTextInput(field?: Box): void {
    const view = this.#measure();
    const pixels = field === undefined ? [] : view.toVisiblePixels(rectangle(field, argument('field')));
    sdl.sdlStartTextInput(...(pixels.map((edge) => Math.round(edge / view.pixelRatio)) as Edges | []));
  }

  /** Keeps an input method from taking the keys that steer a game. */
  stopTextInput(): void {
    this.#requireOpen();
    sdl.sdlStopTextInput();
  }

  /** Polls and calls `frame` at a steady rate, until 'quit', `stop()` or `free()`. A promise from `frame` is awaited. */
  async run(frame: (frame: Frame) => unknown, options?: RunOptions): Promise<void> {
    callback(frame, argument('frame'));
    const { fps = 60, stopOnQuit = true } = readOptions({ fps: number({ min: 0.1 }), stopOnQuit: boolean }, options);
    this.#requireOpen();
    if (this.#loop !== 'idle') throw invalid('This Window is already running a loop.');
    this.#loop = 'running';
    const goesOn = (): boolean => this.#loop === 'running' && !this.freed;
    try {
      await atRate(fps, async (time, delta) => {
        const events = goesOn() ? this.poll() : [];
        if (goesOn()) await frame({ events, time, delta });
        return goesOn() && !(stopOnQuit && events.some(({ type }) => type === 'quit'));
      });
    } finally {
      this.#loop = 'idle';
    }
  }

  /** Ends `run`, and leaves the window open. */
  stop(): void {
    if (this.#loop === 'running') this.#loop = 'stopping';
  }

  protected override release(handle: Handle): void {
    this.#handlers.clear();
    this.#held.clear();
    this.#frameView = undefined;
    this.#dropPicture();
    super.release(handle);
  }

  #requireOpen(): void {
    void this.state;
  }

  #measure(): View {
    const [width, height, across, down] = sdl.sdlMeasureWindow(this.state);
    return new View({ width, height }, { width: across, height: down }, this.#logicalSize);
  }

  /** `solid` is the size of a picture that is about to be drawn; if that covers the window, no clearing is needed. */
  #begin(solid?: Extent): View {
    if (this.#frameView) return this.#frameView;
    const view = this.#measure();
    const area = view.toVisiblePixels(whole(view));
    const fillsWindow = area[2] - area[0] === view.pixels.width && area[3] - area[1] === view.pixels.height;
    const covered = fillsWindow && solid !== undefined && solid.width >= view.width && solid.height >= view.height;
    sdl.sdlBegin(this.state, ...area, !covered);
    this.#frameView = view;
    return view;
  }

  #show(): void {
    this.#frameView = undefined;
    sdl.sdlShow(this.state);
  }

  #showPicture(picture: Texture): void {
    this.#frameView = undefined;
    const { width, height } = this.#begin(picture);
    const source = { x: 0, y: 0, width, height };
    this.draw(picture, 0, 0, { source });
    this.#show();
  }

  #dropPicture(): void {
    this.#picture?.free();
    this.#picture = undefined;
  }
}

const whole = ({ width, height }: Extent): Box => ({ x: 0, y: 0, width, height });
