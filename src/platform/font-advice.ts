import { isMusl } from './target';

const ALPINE_PACKAGES: Record<string, string> = {
  'fonts-noto-core': 'font-noto-all',
  'fonts-noto-cjk': 'font-noto-cjk',
  'fonts-noto-color-emoji': 'font-noto-emoji',
};

/** How to get the fonts that these packages of Debian hold, in lines for the user. */
export function fontAdvice(packages: string[]): string[] {
  const byHand = 'the Noto fonts, or pass font files as "fallback".';
  if (process.platform !== 'linux') return [`Install ${byHand}`];
  const command = isMusl
    ? `On Alpine: apk add ${packages.map((name) => ALPINE_PACKAGES[name]).join(' ')}`
    : `On Debian or Ubuntu: sudo apt-get install ${packages.join(' ')}`;
  return [command, `Elsewhere, install ${byHand}`];
}
