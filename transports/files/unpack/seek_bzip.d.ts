/** The part of seek-bzip that bunzip2.ts uses. Some of it is not public, which is why the version is pinned. */
export default class Bunzip {
  constructor(
    input: { readByte(): number; read(into: Uint8Array, offset: number, count: number): number },
    output: { writeByte(byte: number): void },
  );
  reader: { read(bits: number): number };
  streamCRC: number;
  _init_block(): boolean;
  _read_bunzip(): number;
}
