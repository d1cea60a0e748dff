import type { Surface } from 'punchcut';
import { COLORS, drawBar, drawPanel, FONTS, SCREEN } from '../common/theme';
import { FULL_HEALTH, POWER_SECONDS } from './player';
import type { World } from './world';

const LINE = 22;

function drawGauges(screen: Surface, { player }: World): void {
  const powers = [
    { label: 'Rapid fire', share: player.powers.bolt / POWER_SECONDS, color: COLORS.orange },
    { label: 'High jump', share: player.powers.spring / POWER_SECONDS, color: COLORS.mint },
  ];
  const gauges = [
    { label: 'Health', share: player.health / FULL_HEALTH, color: COLORS.red },
    { label: 'Ink', share: player.ink, color: COLORS.blue },
    ...powers.filter(({ share }) => share > 0),
  ];
  drawPanel(screen, { x: 16, y: 16, width: 250, height: 16 + LINE * gauges.length });
  for (const [i, { label, share, color }] of gauges.entries()) {
    screen.drawText(FONTS.small, label, 28, 40 + LINE * i, { color: COLORS.text });
    drawBar(screen, { x: 114, y: 30 + LINE * i, width: 140, height: 10 }, share, color);
  }
}

function drawObjectives(screen: Surface, { objectives }: World): void {
  const lines = objectives.map(({ task, done, goal }) => ({
    task,
    state: done >= goal ? '✓' : `${done} / ${goal}`,
    color: done >= goal ? COLORS.mint : COLORS.text,
  }));
  if (objectives.every(({ done, goal }) => done >= goal))
    lines.push({ task: 'Reach the gate', state: '→', color: COLORS.gold });
  const x = SCREEN.width - 226;
  drawPanel(screen, { x, y: 16, width: 210, height: 16 + LINE * lines.length });
  for (const [i, { task, state, color }] of lines.entries()) {
    screen.drawText(FONTS.small, task, x + 12, 40 + LINE * i, { color });
    screen.drawText(FONTS.small, state, x + 198, 40 + LINE * i, { color, anchor: 'baseline-right' });
  }
}

const scoreFont = FONTS.figures.with({ size: 34, weight: 800 });

export function drawHud(screen: Surface, world: World, levelName: string): void {
  drawGauges(screen, world);
  drawObjectives(screen, world);
  const centered = { anchor: 'baseline-center', shadow: { y: 2, color: COLORS.night } } as const;
  screen.drawText(scoreFont, String(world.score).padStart(6, '0'), SCREEN.width / 2, 48, {
    ...centered,
    color: COLORS.gold,
  });
  screen.drawText(FONTS.small, levelName, SCREEN.width / 2, 70, { ...centered, color: COLORS.text });
}
