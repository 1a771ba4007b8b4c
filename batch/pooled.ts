/** The pool's copy of a text, so that thousands of drives hold one string between them. */
export function pooled<Text extends string | null>(pool: Map<Text, Text>, text: Text): Text {
  const known = pool.get(text);
  if (known === undefined) pool.set(text, text);
  return known ?? text;
}
