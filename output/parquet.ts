import { ByteWriter, ParquetWriter } from "hyparquet-writer";
import type { ColumnBatch } from "../batch/batch.ts";
import { type CaptureColumn, type Column, columnsOf, type TableRows, type Value } from "./columns.ts";

type Schema = ConstructorParameters<typeof ParquetWriter>[0]["schema"];
type Type = Column<never>["type"];

const ROW_GROUP_ROWS = 8192;

const TYPES: Record<Type, Partial<Schema[number]>> = {
  text: { type: "BYTE_ARRAY", converted_type: "UTF8" },
  integer: { type: "INT32" },
  long: { type: "INT64" },
  real: { type: "DOUBLE" },
  time: { type: "INT64", converted_type: "TIMESTAMP_MILLIS" },
};

/**
 * One column of the row group being filled. Numbers wait unboxed, and become what the writer takes only when it comes
 * to them; held as BigInts, they would outlive the young heap and pile up in the old one.
 */
class Pending {
  readonly name: string;
  readonly #type: Type;
  readonly #numbers: Float64Array;
  #texts: Value[] = [];
  #known = new Map<number, Value>();
  #length = 0;

  constructor({ name, type }: Pick<Column<never>, "name" | "type">) {
    this.name = name;
    this.#type = type;
    this.#numbers = new Float64Array(type === "text" ? 0 : ROW_GROUP_ROWS);
  }

  push(value: Value): void {
    if (this.#type === "text") this.#texts.push(value);
    else this.#numbers[this.#length++] = value as number ?? NaN;
  }

  pushFrom({ read, sameness }: CaptureColumn, batch: ColumnBatch, row: number): void {
    if (sameness === undefined) return this.push(read(batch, row));
    const key = batch.cell(sameness, row);
    const text = this.#known.get(key);
    this.push(text === undefined ? this.#known.set(key, read(batch, row)).get(key)! : text);
  }

  get data(): (Value | bigint)[] {
    if (this.#type === "text") return this.#texts;
    const isLong = this.#type === "long" || this.#type === "time";
    const limit = this.#type === "integer" ? 2 ** 31 : 2 ** 63;
    const values: (Value | bigint)[] = [];
    for (let index = 0; index < this.#length; index++) {
      const value = this.#numbers[index];
      // A garbled report can state any number at all, and one that does not fit must not cost the file.
      values.push(!(Math.abs(value) < limit) ? null : isLong ? BigInt(Math.round(value)) : value);
    }
    return values;
  }

  clear(): void {
    this.#texts = [];
    this.#known = new Map();
    this.#length = 0;
  }
}

/** Writes batches as one Parquet file, a row group at a time. */
export class ParquetTable {
  readonly #columns: ReturnType<typeof columnsOf>;
  readonly #pending: Pending[];
  readonly #writer = new ByteWriter();
  readonly #parquet: ParquetWriter;
  #rowCount = 0;

  constructor(rows: TableRows) {
    this.#columns = columnsOf(rows);
    const all = [...this.#columns.capture, ...this.#columns.attribute, ...this.#columns.place];
    this.#pending = all.map((column) => new Pending(column));
    const fields = all.map(({ name, type }): Schema[number] => ({ name, repetition_type: "OPTIONAL", ...TYPES[type] }));
    const schema = [{ name: "root", num_children: all.length }, ...fields];
    this.#parquet = new ParquetWriter({ writer: this.#writer, schema, createdBy: "smartlens" });
  }

  /** Adds a batch, and returns the bytes of the file that are ready. */
  add(batch: ColumnBatch): Uint8Array {
    const { capture, attribute, place } = this.#columns;
    const pending = this.#pending, placeAt = capture.length + attribute.length;
    for (let row = 0; row < batch.length; row++) {
      for (const subject of attribute.length > 0 ? batch.report(row).attributes : [undefined]) {
        for (let index = 0; index < capture.length; index++) pending[index].pushFrom(capture[index], batch, row);
        if (subject) attribute.forEach(({ read }, index) => pending[capture.length + index].push(read(subject)));
        for (let index = 0; index < place.length; index++) pending[placeAt + index].pushFrom(place[index], batch, row);
        if (++this.#rowCount === ROW_GROUP_ROWS) this.#writeGroup();
      }
    }
    return this.#takeBytes();
  }

  /** Returns the rest of the file. */
  end(): Uint8Array {
    if (this.#rowCount > 0) this.#writeGroup();
    this.#parquet.finish();
    return this.#takeBytes();
  }

  #writeGroup(): void {
    this.#parquet.write({ columnData: this.#pending, rowGroupSize: this.#rowCount });
    for (const column of this.#pending) column.clear();
    this.#rowCount = 0;
  }

  /** Empties the writer's buffer. It goes on counting offsets from the start of the file. */
  #takeBytes(): Uint8Array {
    const bytes = new Uint8Array(this.#writer.buffer.slice(0, this.#writer.index));
    this.#writer.index = 0;
    return bytes;
  }
}
