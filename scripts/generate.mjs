// Writes every generated file. With --check, fails if a committed one is stale.
// Each reads what those before it write.
for (const step of ["fields", "format_names", "page", "schema", "wasm"]) await import(`./build_${step}.mjs`);
