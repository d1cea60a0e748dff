import { Font, Surface } from 'punchcut';

const [WIDTH, HEIGHT, MARGIN] = [1200, 630, 72];

export const THEMES = {
  dark: { background: '#14213d', title: '#ffffff', accent: '#fca311' },
  light: { background: '#fdfcf7', title: '#14213d', accent: '#c1121f' },
};

// Fonts never change, so all requests share them. Installed fonts supply the scripts that Inter lacks.
const titleFont = Font.default({ weight: 750 });
const subtitleFont = Font.default({ size: 36, weight: 500 });

/** A social card as a PNG file. The text is laid out and drawn, and the file compressed, off the main thread. */
export async function drawCard({ title, subtitle, theme }, signal) {
  const colors = THEMES[theme];
  const width = WIDTH - 2 * MARGIN;
  const [heading, footer] = await Promise.all([
    titleFont.renderAsync(title, {
      fit: { width, height: 380, minSize: 44, maxSize: 104 },
      balance: true,
      color: colors.title,
      signal,
    }),
    subtitleFont.renderAsync(subtitle, { maxWidth: width, maxLines: 1, color: colors.accent, signal }),
  ]);

  const card = new Surface(WIDTH, HEIGHT).fill(colors.background);
  try {
    card.fill(colors.accent, { x: 0, y: HEIGHT - 16, width: WIDTH, height: 16 });
    card.blit(heading, MARGIN - heading.origin.x, MARGIN);
    card.blit(footer, MARGIN - footer.origin.x, HEIGHT - MARGIN - footer.origin.y);
    return await card.encodeAsync('png', { signal });
  } finally {
    for (const surface of [heading, footer, card]) surface.free();
  }
}
