/** The part of seek-bzip that is used. It has no types of its own. */
declare const Bunzip: {
  decodeBlock(
    input: { readByte(): number; read(into: Uint8Array): number; seek(position: number): void },
    startBit: number,
    output: { writeByte(byte: number): void },
  ): void;
};
export default Bunzip;
