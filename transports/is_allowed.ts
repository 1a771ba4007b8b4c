/** Whether the runtime allows something without stopping to ask, as Deno does on a terminal. */
export function isAllowed(name: "env" | "run" | "write"): boolean {
  return !("Deno" in globalThis) || Deno.permissions.querySync({ name }).state === "granted";
}
