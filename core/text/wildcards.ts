/** Whether a whole text fits a pattern, in any case, where `*` stands for any part. Only `*` fits `null`. */
export function fitsPattern(pattern: string, value: string | null): boolean {
  if (value === null) return pattern === "*";
  const text = value.toLowerCase();
  const [first, ...rest] = pattern.toLowerCase().split("*");
  const last = rest.pop();
  if (last === undefined) return text === first;
  let at = text.startsWith(first) ? first.length : -1;
  for (const part of rest) {
    const found = at < 0 ? -1 : text.indexOf(part, at);
    at = found < 0 ? -1 : found + part.length;
  }
  return at >= 0 && text.slice(at).endsWith(last);
}
