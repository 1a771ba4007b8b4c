// The answer to one request. It comes from memory: no URL leads to a file, and nothing is read.
import { Buffer } from "node:buffer";
import { createHash } from "node:crypto";
import type { IncomingMessage, OutgoingHttpHeaders, ServerResponse } from "node:http";
import { type Access, isAuthorised, isForeignHost } from "./access.ts";
import type { Renewer } from "./renewer.ts";
import { RESOURCES } from "./result.ts";
import { bytesOf, type Run } from "./run.ts";

/** A status, its headers and its body. */
export interface Answer {
  status: number;
  headers: OutgoingHttpHeaders;
  body: Run[];
}

/** A page cannot forbid being framed in its own markup. */
const NO_FRAMES = "frame-ancestors 'none'";

const COMMON_HEADERS: OutgoingHttpHeaders = {
  "cache-control": "private, no-cache",
  "content-security-policy": `default-src 'none'; ${NO_FRAMES}`,
  "cross-origin-resource-policy": "same-origin",
  "referrer-policy": "no-referrer",
  "x-content-type-options": "nosniff",
};

/** The connection is closed, so that the rest of an unwanted request need not be read. */
function refusal(status: number, text: string, headers: OutgoingHttpHeaders = {}): Answer {
  const own = { "content-type": "text/plain; charset=utf-8", connection: "close", ...headers };
  return { status, headers: own, body: [Buffer.from(`${text}\n`)] };
}

/** What to answer a request with. */
export function answerTo(
  { method, url = "", headers }: IncomingMessage,
  access: Access,
  { result, stale }: Pick<Renewer, "result" | "stale">,
): Answer {
  if (isForeignHost(access, headers)) {
    return refusal(403, "This server answers only to the name localhost. A proxy must send that as the Host.");
  }
  if (!isAuthorised(access, headers)) {
    return refusal(401, "Give the password, under any user name.", {
      "www-authenticate": 'Basic realm="smartlens", charset="UTF-8"',
    });
  }
  if (method !== "GET" && method !== "HEAD") return refusal(405, "This server is read-only.", { allow: "GET, HEAD" });
  if (headers["transfer-encoding"] || Number(headers["content-length"]) > 0) {
    return refusal(413, "A request must have no body.");
  }
  const [path] = url.split("?", 1), resource = RESOURCES.get(path);
  if (!resource) return refusal(404, `This server has only ${[...RESOURCES.keys()].join(", ")}.`);
  // With `refresh`, a browser tries again by itself.
  if (!result) return refusal(503, stale, { "retry-after": "5", refresh: "5" });

  const own: OutgoingHttpHeaders = { "content-type": resource.type };
  if (path === "/") own["content-security-policy"] = `${result.securityPolicy}; ${NO_FRAMES}`;
  if (resource.isSteady) {
    const etag = own.etag = `"${createHash("sha256").update(`${result.madeAt} ${stale}`).digest("base64url")}"`;
    if (headers["if-none-match"]?.includes(etag)) return { status: 304, headers: own, body: [] };
  }
  return { status: 200, headers: own, body: resource.body(result, stale) };
}

/** Sends an answer as fast as the client takes it. A slow one holds only one run of it. */
export function send({ status, headers, body }: Answer, response: ServerResponse): void {
  const length = status === 304 ? {} : { "content-length": body.reduce((sum, run) => sum + run.length, 0) };
  response.writeHead(status, { ...COMMON_HEADERS, ...headers, ...length });
  let next = response.req.method === "HEAD" ? body.length : 0;
  const sendMore = (): void => {
    while (next < body.length) {
      // A quick client would otherwise get all of its body before any other got a turn.
      if (!response.write(bytesOf(body[next++]))) return void response.once("drain", () => setImmediate(sendMore));
    }
    response.end();
  };
  sendMore();
}
