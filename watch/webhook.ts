// Posts a message as JSON. The URL is a secret, so no error may quote it.
import { Buffer } from "node:buffer";
import { SmartlensError } from "../core/errors.ts";
import { type Target, textOf, titleOf } from "./message.ts";

const TIME_LIMIT_SECONDS = 20;
/** Mattermost takes 16,383 characters, and escaping adds some. */
const MAX_TEXT = 12_000;
const CAUSES: readonly [RegExp, string][] = [
  [/refused/i, "the connection was refused"],
  [/ENOTFOUND|EAI_AGAIN|dns error/i, "its host's name was not found"],
  [/certificate|\bTLS\b|\bSSL\b|_CERT/i, "its certificate or its TLS was not accepted"],
  [/Requires net access/, "Deno needs --allow-net"],
];

/** Text that a chat shows as it is. A space of no width breaks up a mention or a link. */
function inert(text: string): string {
  return text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;")
    .replace(/(?<![a-z\d])@|\](?=[([:])|:(?=\/\/)/gi, "$&\u200b");
}

function causeIn(error: unknown): string {
  const { cause } = error as { cause?: { code?: string } }, said = `${error} ${cause} ${cause?.code}`;
  return CAUSES.find(([pattern]) => pattern.test(said))?.[1] ?? "the connection failed";
}

/** The target of a URL, which is the `number`th. */
export function webhook(given: string, number: number): Omit<Target, "id"> {
  const label = `notify URL ${number}`, url = URL.canParse(given) ? new URL(given) : undefined;
  if (!url || !/^https?:$/.test(url.protocol)) {
    throw new SmartlensError(`Cannot use ${label}: it must be a URL that begins with https:// or http://`, {
      kind: "usage",
    });
  }
  const headers: Record<string, string> = { "content-type": "application/json", "user-agent": "smartlens" };
  if (url.username || url.password) {
    // fetch refuses a URL that holds these.
    const login = `${url.username}:${url.password}`.replace(
      /%([\da-f]{2})/gi,
      (_, hex) => String.fromCharCode(parseInt(hex, 16)),
    );
    headers.authorization = `Basic ${Buffer.from(login, "latin1").toString("base64")}`;
    url.username = url.password = "";
  }
  return {
    label,
    async send(events, stop): Promise<void> {
      const body = JSON.stringify({ title: inert(titleOf(events)), text: inert(textOf(events, MAX_TEXT)), events });
      const limit = new AbortController(),
        abort = (): void => limit.abort(),
        timer = setTimeout(abort, TIME_LIMIT_SECONDS * 1000);
      stop.addEventListener("abort", abort);
      // A redirect would turn the POST into a GET, and lose the message with a 200.
      const response = await fetch(url, { method: "POST", headers, body, redirect: "manual", signal: limit.signal })
        .catch((error: unknown) => {
          throw new Error(limit.signal.aborted ? `no answer within ${TIME_LIMIT_SECONDS} s` : causeIn(error));
        }).finally(() => clearTimeout(timer));
      await response.body?.cancel().catch(() => {});
      if (!response.ok) throw new Error(`it answered with HTTP status ${response.status}`);
    },
  };
}
