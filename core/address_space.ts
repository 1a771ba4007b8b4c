import { causeOf } from "./errors.ts";

/** Why WASM could not start, and what to do, if an error says that it got no memory. */
export function addressSpaceCause(error: unknown): string | undefined {
  if (!/WebAssembly.*(Out of memory|could not allocate memory)/.test(causeOf(error))) return undefined;
  const remedy = "Deno" in globalThis ? "" : ", or set NODE_OPTIONS=--disable-wasm-trap-handler";
  return "the system refused the address space that WebAssembly reserves, which is tens of gigabytes though little is " +
    `used. Lift the limit on virtual memory (ulimit -v, or systemd's LimitAS)${remedy}`;
}
