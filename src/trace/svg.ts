import { BLACK, type Color, color } from '../core/color';
import { readOptions } from '../core/options';
import { paint } from '../core/svg';

export interface TraceSvgOptions {
  /** Default black. */
  color?: Color;
  /** Default none. */
  background?: Color;
}

const [MOVE, SPACE, ACROSS, DOWN, CLOSE, MINUS, ZERO] = [77, 32, 104, 118, 122, 45, 48];

/** Written as bytes, since millions of joined strings would take many times the memory. */
function pathData(points: Int32Array, ends: Uint32Array): string {
  // No number has over eight digits; and a contour, which leaves out its last edge, spends that room on its start.
  const bytes = Buffer.allocUnsafe(5 * points.length + 10 * ends.length);
  let length = 0;
  const put = (letter: number, value: number): void => {
    bytes[length++] = letter;
    if (value < 0) bytes[length++] = MINUS;
    let rest = Math.abs(value);
    for (let power = 1; power === 1 || power <= rest; power *= 10) length++;
    for (let at = length - 1; at === length - 1 || rest > 0; rest = Math.floor(rest / 10))
      bytes[at--] = ZERO + (rest % 10);
  };
  let at = 0;
  for (const mark of ends) {
    put(MOVE, points[at]);
    put(SPACE, points[at + 1]);
    for (at += 2; at < mark >>> 1; at += 2) {
      if (points[at] === points[at - 2]) put(DOWN, points[at + 1] - points[at - 1]);
      else put(ACROSS, points[at] - points[at - 2]);
    }
    bytes[length++] = CLOSE;
  }
  return bytes.toString('latin1', 0, length);
}

export function toSvg(width: number, height: number, points: Int32Array, ends: Uint32Array, options: unknown): string {
  const { color: ink = BLACK, background } = readOptions({ color, background: color }, options);
  const size = `width="${width}" height="${height}"`;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" ${size} viewBox="0 0 ${width} ${height}">`,
    background === undefined ? '' : `<rect ${size} ${paint(background)}/>`,
    ends.length === 0 ? '' : `<path ${paint(ink)} d="${pathData(points, ends)}"/>`,
    '</svg>\n',
  ].join('');
}
