// The peer for JSON and CSV: DuckDB picks three figures for each drive, with the schema given so that it need not guess.
// Usage: node bench/duckdb.mjs json|csv FILE
import { DuckDBInstance } from "@duckdb/node-api";

const QUERIES = {
  "json": `SELECT model_name, serial_number, max(power_on_time.hours), max(temperature.current),
      max(list_filter(ata_smart_attributes.table, lambda entry: entry.id = 5)[1].raw.value)
    FROM read_json($1, format = 'newline_delimited', columns = {
      model_name: 'VARCHAR', serial_number: 'VARCHAR', power_on_time: 'STRUCT(hours BIGINT)',
      temperature: 'STRUCT(current INTEGER)',
      ata_smart_attributes: 'STRUCT("table" STRUCT(id INTEGER, raw STRUCT(value UBIGINT))[])'
    }) GROUP BY ALL`,
  "csv": `SELECT model, serial_number, max(failure), max(smart_5_raw), max(smart_9_raw)
    FROM read_csv($1, header = true, sample_size = 1, types = {
      failure: 'INTEGER', smart_5_raw: 'DOUBLE', smart_9_raw: 'DOUBLE'
    }) GROUP BY ALL`,
};

const [kind, path] = process.argv.slice(2);
const connection = await (await DuckDBInstance.create()).connect();
const reader = await connection.runAndReadAll(QUERIES[kind], [path]);
console.log(reader.currentRowCount);
