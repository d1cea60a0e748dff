/** Bytes in any form: an `ArrayBuffer`, or a `Uint8Array`, a `Buffer` or another view of one. */
export type BinaryData = ArrayBufferLike | ArrayBufferView;

// Written so, it also compiles before TypeScript 5.7, where typed arrays take no parameter.
/** A typed array over a plain buffer, such as `Uint8Array<ArrayBuffer>`, which `Response` and `Blob` ask for. */
export type Unshared<Typed extends { slice(): unknown }> = ReturnType<Typed['slice']>;
