/** A path, a pattern such as `dumps/*.txt`, a device, `-` for standard input, a `file:` URL, or a web or Node stream. */
export type Input = string | URL | ReadableStream<Uint8Array> | AsyncIterable<Uint8Array | string>;
