export type { TraceSvgOptions } from './svg';
export {
  type Bitmap,
  type Contour,
  type TraceCallbacks,
  type TraceOptions,
  type Tracing,
  trace,
  traceAsync,
  traceEach,
} from './trace';
