import { Unreadable } from "./unreadable.ts";

/** Far more than any tool or wrapper has, and little enough for a reader to recurse. */
const MAX_DEPTH = 256;

/** Follows JSON's brackets through a text that comes in parts. */
export class JsonDepth {
  /** How many objects and lists are open. */
  #depth = 0;
  /** The most that have been. */
  deepest = 0;

  /** Reads on from `start`, and returns the place after the bracket that closes the last open one; -1 if none does. */
  pass(text: string, start: number = 0): number {
    const token = /"[^"\\\n]*(?:\\.[^"\\\n]*)*"?|[[\]{}]/g;
    token.lastIndex = start;
    for (let found = token.exec(text); found; found = token.exec(text)) {
      if (found[0] === "{" || found[0] === "[") this.deepest = Math.max(this.deepest, ++this.#depth);
      else if (found[0][0] !== '"' && --this.#depth <= 0) return token.lastIndex;
    }
    return -1;
  }
}

function parsed(json: string): unknown | Unreadable {
  try {
    return JSON.parse(json);
  } catch {
    return new Unreadable("the JSON is cut short or not valid");
  }
}

/** Parses each outermost object in a text. One that is never closed takes the rest of the text with it. */
export function* jsonValues(text: string): Generator<unknown | Unreadable> {
  const opening = /\{\s*"/g;
  for (let found = opening.exec(text); found; found = opening.exec(text)) {
    const brackets = new JsonDepth(), end = brackets.pass(text, found.index);
    opening.lastIndex = end < 0 ? text.length : end;
    yield brackets.deepest > MAX_DEPTH
      ? new Unreadable(`the JSON is nested over ${MAX_DEPTH} deep, which is the limit`)
      : parsed(text.slice(found.index, opening.lastIndex));
  }
}
