// The peer for JSON and CSV: DuckDB picks three figures for each drive, with the schema given so that it need not guess.
// Usage: node bench/duckdb.mjs json|json-top|csv FILE
import { DuckDBInstance } from "@duckdb/node-api";

function fromJson(third, column) {
  return `SELECT model_name, serial_number, max(power_on_time.hours), max(temperature.current), ${third}
    FROM read_json($1, format = 'newline_delimited', columns = {
      model_name: 'VARCHAR', serial_number: 'VARCHAR', power_on_time: 'STRUCT(hours BIGINT)',
      temperature: 'STRUCT(current INTEGER)', ${column}
    }) GROUP BY ALL`;
}

const QUERIES = {
  "json": fromJson(
    "max(list_filter(ata_smart_attributes.table, lambda entry: entry.id = 5)[1].raw.value)",
    `ata_smart_attributes: 'STRUCT("table" STRUCT(id INTEGER, raw STRUCT(value UBIGINT))[])'`,
  ),
  "json-top": fromJson("bool_and(smart_status.passed)", "smart_status: 'STRUCT(passed BOOLEAN)'"),
  "csv": `SELECT model, serial_number, max(failure), max(smart_5_raw), max(smart_9_raw)
    FROM read_csv($1, header = true, sample_size = 1, types = {
      failure: 'INTEGER', smart_5_raw: 'DOUBLE', smart_9_raw: 'DOUBLE'
    }) GROUP BY ALL`,
};

const [kind, path] = process.argv.slice(2);
const connection = await (await DuckDBInstance.create()).connect();
const reader = await connection.runAndReadAll(QUERIES[kind], [path]);
console.log(reader.currentRowCount);
