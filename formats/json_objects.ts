import { Damage } from "./damage.ts";

const FIRST_KEY = /\{\s*"json_format_version"/y;

function beginsReport(text: string, at: number): boolean {
  FIRST_KEY.lastIndex = at;
  return FIRST_KEY.test(text);
}

/** Where the object at `start` ends. A cut one ends at a line break inside a string, or where the next report begins. */
function endOfObject(text: string, start: number): number {
  const isReport = beginsReport(text, start);
  let depth = 0;
  let inString = false;
  for (let at = start; at < text.length; at++) {
    const character = text[at];
    if (character === "{" && isReport && at > start && beginsReport(text, at)) return at;
    if (inString) {
      if (character === "\\") at++;
      else if (character === '"') inString = false;
      else if (character === "\n") return at;
    } else if (character === '"') inString = true;
    else if (character === "{") depth++;
    else if (character === "}" && --depth === 0) return at + 1;
    else if (character === "\n" && text[at + 1] === "{" && text[at + 2] === '"' && !/[[,:]/.test(text[at - 1])) {
      return at;
    }
  }
  return text.length;
}

/** Parses each outermost object in a text: alone, in an array, one a line, or among prompts and fences. */
export function* jsonObjects(text: string): Generator<unknown | Damage> {
  const opening = /\{\s*"/g;
  for (let found = opening.exec(text); found; found = opening.exec(text)) {
    opening.lastIndex = endOfObject(text, found.index);
    let parsed: unknown;
    try {
      parsed = JSON.parse(text.slice(found.index, opening.lastIndex));
    } catch (error) {
      parsed = new Damage(`the JSON is cut short or not valid: ${(error as Error).message.replace(/\s+/g, " ")}`);
    }
    yield parsed;
  }
}
