import type { Surface } from 'punchcut';
import { drawBackdrop } from '../../common/scenery';
import { COLORS, drawPanel, FONTS, SCREEN } from '../../common/theme';

export function drawHeading(screen: Surface, text: string, baseline: number): void {
  screen.drawText(FONTS.heading, text, SCREEN.width / 2, baseline, {
    anchor: 'baseline-center',
    gradient: { stops: [COLORS.text, COLORS.gold], angle: 180 },
    shadow: { y: 3, color: 'black' },
  });
}

export function drawHint(screen: Surface, text: string, baseline: number): void {
  screen.drawText(FONTS.small, text, SCREEN.width / 2, baseline, { anchor: 'baseline-center', color: COLORS.dim });
}

/** The frame of the screens that lie outside a level. */
export function drawPage(screen: Surface, time: number, heading: string, hint: string): void {
  drawBackdrop(screen, { x: 60 * time, y: 0 });
  drawPanel(screen, { x: 130, y: 30, width: 700, height: 480 });
  drawHeading(screen, heading, 92);
  drawHint(screen, hint, 488);
}
