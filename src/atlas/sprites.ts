// Glyphs' pixels, from the addon to a page.

import type { Surface } from '../api/surface';
import { PunchcutError } from '../core/errors';
import type { Extent } from '../core/geometry';
import type { Work } from '../core/limits';
import { invalid } from '../core/options';
import { rowBytes } from '../image/formats';
import { type DrawnSprites, type FaceSource, native, type SpriteArguments } from './binding';
import { type Look, MODES, PAGE_FORMATS } from './options';

export interface AtlasGlyph {
  /** In the face that it comes from. */
  readonly index: number;
  /** Its box, in texels. A glyph without ink, such as the space, has an empty one. */
  readonly page: number;
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
  /** From the pen to the box's top left corner, in pixels. */
  readonly xOffset: number;
  readonly yOffset: number;
  readonly advance: number;
  /** Whether it has colours of its own, and so is not to be tinted. */
  readonly colored: boolean;
}

/** A glyph that is drawn, and is yet to be given its place. */
export interface Sprite {
  glyph: { -readonly [Key in keyof AtlasGlyph]: AtlasGlyph[Key] };
  pixels: Uint8Array;
}

export interface SpriteRequest {
  face: number;
  index: number;
}

export interface SpriteJob<Request> {
  source: FaceSource;
  look: Look;
  /** Pixels per em, in place of the face's own. */
  size?: number;
  page: Extent;
  /** The option that sets that. */
  pageOption: string;
  describe(request: Request): string;
  work: Work;
}

// In the order of native/atlas/sprite.h.
const [COLORED, TOO_LARGE, NO_OUTLINE] = [1, 2, 3];
const NUMBERS_EACH = 6;
/** A glyph is held by itself and on its page. */
const STEPS_PER_PAGE_BYTE = 7;

/** Nothing for a glyph that needs an outline and has none, if `mayLack`. */
export function drawSprite(
  request: SpriteRequest,
  job: SpriteJob<SpriteRequest>,
  mayLack: boolean,
): Sprite | undefined {
  const drawn = native.drawSprites(...spriteArguments([request], job));
  if (!mayLack || drawn[0][0] !== NO_OUTLINE) return toSprites([request], job, drawn)[0];
  job.work.done = drawn[2];
  return undefined;
}

export function spriteArguments<Request extends SpriteRequest>(
  requests: Request[],
  job: SpriteJob<Request>,
): SpriteArguments {
  const { source, look, page } = job;
  const { mode, padding, oversample } = look;
  const keys = new Uint32Array(2 * requests.length);
  for (let i = 0; i < requests.length; i++) {
    keys[2 * i] = requests[i].face;
    keys[2 * i + 1] = requests[i].index;
  }
  const room = [Math.max(0, page.width - 2 * padding), Math.max(0, page.height - 2 * padding)] as const;
  const settings = [MODES.indexOf(mode), look.range, oversample, job.size ?? 0] as const;
  return [...source, keys, ...settings, ...room, job.work.done];
}

export function toSprites<Request extends SpriteRequest>(
  requests: Request[],
  job: SpriteJob<Request>,
  [numbers, pixels, workSoFar]: DrawnSprites,
): Sprite[] {
  const {
    source,
    look: { mode, padding, oversample },
    page,
  } = job;
  const channels = rowBytes(PAGE_FORMATS[mode], 1);
  const name = (request: Request): string =>
    `${job.describe(request)} of ${native.faceStyle(...source, request.face)[2]}`;
  job.work.done = workSoFar;
  let start = 0;
  return requests.map((request, i) => {
    const at = NUMBERS_EACH * i;
    const status = numbers[at];
    const width = numbers[at + 3];
    const height = numbers[at + 4];
    if (status === NO_OUTLINE) {
      throw invalid(
        `${name(request)} is a bitmap or a picture, and the mode '${mode}' needs an outline. Use the mode 'gray' or 'color', or an outline font.`,
      );
    }
    if (status === TOO_LARGE) {
      throw new PunchcutError(
        'LIMIT_EXCEEDED',
        `${name(request)} needs ${width + 2 * padding} × ${height + 2 * padding} texels with its padding, but a page has ${page.width} × ${page.height}. Raise "${job.pageOption}", or use a smaller font size.`,
      );
    }
    const glyph = {
      index: request.index,
      page: 0,
      x: 0,
      y: 0,
      width,
      height,
      xOffset: numbers[at + 1] / oversample,
      yOffset: numbers[at + 2] / oversample,
      advance: numbers[at + 5],
      colored: status === COLORED,
    };
    job.work.add(STEPS_PER_PAGE_BYTE * channels * (width + padding) * (height + padding));
    const from = start;
    start += width * height * channels;
    return { glyph, pixels: pixels.subarray(from, start) };
  });
}

/** Copies the pixels to where the glyph says that it is. */
export function paste({ glyph, pixels }: Sprite, page: Surface): void {
  const { data, stride } = page;
  const length = pixels.length / glyph.height;
  let to = glyph.y * stride + (glyph.x * stride) / page.width;
  for (let from = 0; from < pixels.length; from += length, to += stride)
    data.set(pixels.subarray(from, from + length), to);
}
