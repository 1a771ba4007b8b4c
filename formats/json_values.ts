import { Damage } from "./damage.ts";

/** Follows JSON's brackets through a text that comes in parts. */
export class JsonDepth {
  /** How many objects and lists are open. */
  depth = 0;

  /** Reads on from `start`, and returns the place after the bracket that closes the last open one; -1 if none does. */
  pass(text: string, start: number = 0): number {
    const token = /"[^"\\\n]*(?:\\.[^"\\\n]*)*"?|[[\]{}]/g;
    token.lastIndex = start;
    for (let found = token.exec(text); found; found = token.exec(text)) {
      if (found[0] === "{" || found[0] === "[") this.depth++;
      else if (found[0][0] !== '"' && --this.depth <= 0) return token.lastIndex;
    }
    return -1;
  }
}

/** Parses each outermost object in a text. One that is never closed takes the rest of the text with it. */
export function* jsonValues(text: string): Generator<unknown | Damage> {
  const opening = /\{\s*"/g;
  for (let found = opening.exec(text); found; found = opening.exec(text)) {
    const end = new JsonDepth().pass(text, found.index);
    opening.lastIndex = end < 0 ? text.length : end;
    try {
      yield JSON.parse(text.slice(found.index, opening.lastIndex));
    } catch {
      yield new Damage("the JSON is cut short or not valid");
    }
  }
}
