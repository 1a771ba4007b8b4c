// Words a message. No line of it begins with a drive's text, since `mail` obeys a line that begins with a tilde.
import { hostname } from "node:os";
import { grouped } from "../core/text/numbers.ts";
import { plain } from "../core/text/text.ts";
import type { WatchEvent } from "./types.ts";

const MAX_TITLE = 200;
/** The rest are only named. */
const MAX_IN_FULL = 20;

/** Where a message can go. */
export interface Target {
  /** The same for the same URL or command, which cannot be got back from it. */
  id: string;
  /** What a log calls it. */
  label: string;
  /** Rejects with a cause that holds no secret. */
  send(events: readonly WatchEvent[], signal: AbortSignal): Promise<void>;
}

/** The event that a message is named for. Each round's are worst first, but a late message has several rounds' in turn. */
export function leadOf(events: readonly WatchEvent[]): WatchEvent {
  const news = events.filter(({ kind }) => kind !== "recovery");
  return news.find(({ verdict }) => verdict === "failing") ?? news.find(({ verdict }) => verdict === "warning") ??
    news[0] ?? events[0];
}

/** A message's subject. */
export function titleOf(events: readonly WatchEvent[]): string {
  const more = events.length > 1 ? `, and ${grouped(events.length - 1)} more` : "";
  return plain(`smartlens on ${hostname()}: ${leadOf(events).title}`).slice(0, MAX_TITLE) + more;
}

/** A message's text, of about `limit` characters at most. */
export function textOf(events: readonly WatchEvent[], limit: number = Infinity): string {
  const newest = events.reduce((time, event) => event.time > time ? event.time : time, "");
  let text = "";
  for (const [index, { title, text: body, time }] of events.entries()) {
    const late = time < newest || Date.now() - Date.parse(time) > 3_600_000
      ? ` [${time.slice(0, 16).replace("T", " ")} UTC]`
      : "";
    const part = `${plain(title)}${late}\n${index < MAX_IN_FULL ? `  ${plain(body)}\n\n` : ""}`.slice(0, limit);
    if (text.length + part.length > limit) {
      return `${text}And ${grouped(events.length - index)} more. \`smartlens fleet\` lists them.\n`;
    }
    text += part;
  }
  return `${text.trimEnd()}\n`;
}
