import type { IncomingHttpHeaders } from "node:http";
import type { WatchEvent } from "../../mod.ts";
import { serveOnLoopback } from "./loopback.ts";

export interface Posted {
  title: string;
  text: string;
  events: WatchEvent[];
}

/** A hook on loopback, for one test. `status` says how it answers, and 0 is never. It keeps what it has accepted. */
export async function hookServer() {
  const hook = { url: "", status: 200, messages: [] as Posted[], headers: [] as IncomingHttpHeaders[], onPost() {} };
  const url = await serveOnLoopback((request, response) => {
    const chunks: Buffer[] = [];
    request.on("data", (chunk) => chunks.push(chunk)).on("end", () => {
      hook.headers.push(request.headers);
      hook.onPost();
      if (hook.status === 200) hook.messages.push(JSON.parse(Buffer.concat(chunks).toString()));
      if (hook.status) response.writeHead(hook.status, { location: "/elsewhere" }).end();
    });
  });
  hook.url = `${url}SECRET`;
  return hook;
}
