/** A whole number with commas between its thousands. `Intl` would add its start-up time to every command. */
export function grouped(value: number): string {
  const digits = Math.abs(value) < 1e21 ? Math.round(value).toFixed() : String(value);
  return digits.length < 4 ? digits : digits.replace(/\B(?=(\d{3})+$)/g, ",");
}

/** A number and its noun: `1 sector`, `1,024 sectors`. */
export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${grouped(count)} ${count === 1 ? noun : plural}`;
}
