// The look that the game and the editor share.
import { type Box, type Color, Font, type Point, type Surface } from 'punchcut';

export const SCREEN = { width: 960, height: 540 };

export const COLORS = {
  night: '#161233',
  panel: '#161233e0',
  rule: '#ffffff26',
  text: '#fff8ee',
  dim: '#b9b0dc',
  gold: '#ffc94a',
  orange: '#ff8a3d',
  red: '#ff5470',
  mint: '#4fe0b0',
  blue: '#5cc8ff',
};

const base = Font.default();

export const FONTS = {
  small: base.with({ size: 15, weight: 600 }),
  body: base.with({ size: 22, weight: 600 }),
  figures: base.with({ size: 22, weight: 700, features: { tnum: true } }),
  heading: base.with({ size: 40, weight: 800 }),
  logo: base.with({ size: 112, weight: 900, hinting: 'none' }),
};

export function contains(area: Box, { x, y }: Point): boolean {
  return x >= area.x && x < area.x + area.width && y >= area.y && y < area.y + area.height;
}

export function drawOutline(screen: Surface, { x, y, width, height }: Box, color: Color, thickness = 2): void {
  screen.fill(color, { x, y, width, height: thickness });
  screen.fill(color, { x, y: y + height - thickness, width, height: thickness });
  for (const left of [x, x + width - thickness])
    screen.fill(color, { x: left, y: y + thickness, width: thickness, height: height - 2 * thickness });
}

export function drawPanel(screen: Surface, area: Box): void {
  screen.fill(COLORS.panel, area);
  drawOutline(screen, area, COLORS.rule, 1);
}

/** `share` runs from 0 to 1. */
export function drawBar(screen: Surface, area: Box, share: number, color: Color): void {
  const width = Math.round(area.width * Math.max(share, 0));
  screen.fill(COLORS.rule, area);
  screen.fill(color, { ...area, width });
  screen.fill('#ffffff50', { ...area, width, height: 2 });
}
