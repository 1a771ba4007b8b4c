// Writes every generated file. With --check, fails if a committed one is stale.
import "./build_format_names.mjs";
import "./build_page.mjs";
import "./build_schema.mjs";
import "./build_wasm.mjs";
