// Numbers and colours as SVG writes them.
import { type PackedColor, unpackColor } from './color';

/** A number with no more decimals than it needs. */
export const formatNumber = (value: number, decimals: number): string => String(Number(value.toFixed(decimals)));

/** The attribute of a colour, and that of its opacity if it needs one. */
export function paint(packed: PackedColor, attribute = 'fill', opacityAttribute = `${attribute}-opacity`): string {
  const [r, g, b, a] = unpackColor(packed);
  const hex = ((r << 16) | (g << 8) | b).toString(16).padStart(6, '0');
  return `${attribute}="#${hex}"${a < 255 ? ` ${opacityAttribute}="${formatNumber(a / 255, 3)}"` : ''}`;
}
