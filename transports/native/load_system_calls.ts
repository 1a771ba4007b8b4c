import process from "node:process";
import type { SystemCalls } from "./system_calls.ts";

let loaded: SystemCalls | undefined;

/** This runtime's way to the kernel. Throws an Error that says why there is none. */
export async function loadSystemCalls(): Promise<SystemCalls> {
  if (process.platform !== "linux") {
    throw new Error("smartlens talks to drives by itself only on Linux");
  }
  return loaded ??= "Deno" in globalThis
    ? (await import("./load_deno_ffi.ts")).loadDenoFfi()
    : (await import("./load_addon.ts")).loadAddon();
}
