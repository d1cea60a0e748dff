import { instanceOf } from '../core/options';
import { Surface } from './surface';

export const aSurface = instanceOf<Surface>(() => Surface, 'a Surface');
