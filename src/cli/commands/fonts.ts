import { describe } from '../../core/wording';
import { Face, type FaceListing, Font, PunchcutError } from '../../index';
import { defineCommand, usageError } from '../command';
import { writeOutput } from '../streams';
import { table } from '../table';

const compare = (a: string, b: string): number => Number(a > b) - Number(a < b);

const inOrder = (a: FaceListing, b: FaceListing): number =>
  compare(a.family.toLowerCase(), b.family.toLowerCase()) ||
  Number(a.italic) - Number(b.italic) ||
  a.weight - b.weight ||
  compare(`${a.style} ${a.path}`, `${b.style} ${b.path}`);

/** The family that an alias such as "sans-serif" stands for. */
function familyBehind(alias: string): string | undefined {
  try {
    return Font.match(alias, { strict: true }).face.family;
  } catch (error) {
    if ((error as PunchcutError).code === 'FONT_NOT_FOUND') return undefined;
    throw error;
  }
}

/** Words that name no whole family are taken as part of a name, or else as an alias. */
function find(pattern: string, covers: string | undefined): FaceListing[] {
  if (pattern.includes(':') || Face.list(pattern).length > 0) return Face.list(pattern, { covers });
  const plain = (name: string): string => name.toLowerCase().replace(/[\s_-]/g, '');
  const named = (face: FaceListing): boolean =>
    [`${face.family}${face.style}`, face.postscriptName].some((name) => plain(name).includes(plain(pattern)));
  if (Face.list().some(named)) return Face.list('', { covers }).filter(named);
  const family = familyBehind(pattern);
  return Face.list('', { covers }).filter((face) => face.family === family);
}

const toRow = (face: FaceListing): string[] => [
  face.family,
  face.style,
  String(Math.round(face.weight)),
  [face.variable && 'variable', face.color && 'color'].filter(Boolean).join(', '),
  `${face.path ?? '(bundled)'}${face.index > 0 ? ` (index ${face.index})` : ''}`,
];

export const command = defineCommand({
  summary: 'List the installed fonts',
  usage: ['[PATTERN] [--covers TEXT] [--json]'],
  flags: {
    covers: { value: 'TEXT', help: 'Only the faces that have every character of the text' },
    json: { help: 'Print JSON in place of a table' },
  },
  async run([pattern = '', ...rest], { covers, json }) {
    if (rest.length > 0) throw usageError('Give one pattern; put quotes around one that has spaces.');
    const faces = find(pattern, covers).sort(inOrder);
    if (json) await writeOutput('-', `${JSON.stringify(faces, (_, value) => value ?? null, 2)}\n`);
    if (faces.length === 0) {
      const wishes = [pattern && `matches ${describe(pattern)}`, covers && `has all of ${describe(covers)}`];
      throw new PunchcutError('FONT_NOT_FOUND', `No font ${wishes.filter(Boolean).join(' and ')}.`);
    }
    if (!json) await writeOutput('-', table([['FAMILY', 'STYLE', 'WEIGHT', 'KIND', 'FILE'], ...faces.map(toRow)]));
    return undefined;
  },
});
