import { Surface } from '../api/surface';
import { argument, instanceOf, readOptions } from '../core/options';
import { Layout } from '../text/layout';
import { native } from './binding';
import { DEFAULT_RANGE, range } from './options';

/** A whole layout as one `'gray'` signed distance field, with 127.5 on the outline. Its `origin` is the text origin. */
export function distanceField(layout: Layout, options?: { range?: number }): Surface {
  const { state } = instanceOf(() => Layout, 'a Layout, which font.layout(text) gives')(layout, argument('layout'));
  const [x, y, width, height, data] = native.layoutField(state, readOptions({ range }, options).range ?? DEFAULT_RANGE);
  return Surface.adopt({ data, width, height, format: 'gray', palette: undefined }, { x: 0 - x, y: 0 - y });
}
