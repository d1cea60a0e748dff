import { parse } from 'node:path';
import { Problem } from '../common/program';
import { TileMap } from '../common/tile-map';

export interface Level {
  name: string;
  map: TileMap;
}

/** The file `2-loose-type.map` holds the level "Loose type". */
export function loadLevel(file: string): Level {
  const map = TileMap.load(file);
  const players = map.find('player').length;
  if (players !== 1) throw new Problem(`The map "${file}" needs one player (P); it has ${players}.`);
  if (map.find('gate').length === 0) throw new Problem(`The map "${file}" needs a gate (G).`);
  const words = parse(file).name.replace(/^\d+-/, '').replaceAll('-', ' ');
  return { name: words.replace(/^./u, (first) => first.toUpperCase()), map };
}
