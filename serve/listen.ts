// The HTTP server, with its limits on what a client may take up.
import { once } from "node:events";
import { createServer, type RequestListener, type Server } from "node:http";
import type { Socket } from "node:net";
import { causeOf, SmartlensError } from "../core/errors.ts";
import type { Access } from "./access.ts";

/** What a client may take up. */
export const LIMITS = {
  connections: 256,
  headerBytes: 16_384,
  /** To send a whole request, from connecting or from the last answer. */
  requestMs: 10_000,
  /** To take a whole answer, which keeps its result in memory. */
  answerMs: 120_000,
};

const CAUSES: Readonly<Record<string, string>> = {
  EADDRINUSE: "another program has that port",
  EADDRNOTAVAIL: "this machine has no such address",
  EACCES: "that port needs privileges",
};

/** Drops a connection that is slow to ask or to take its answer. Node's own timers do not cover the second, and Deno's differ. */
function limitTime(server: Server, { requestMs, answerMs }: typeof LIMITS): void {
  const timers = new WeakMap<Socket, ReturnType<typeof setTimeout>>();
  const allow = (socket: Socket, milliseconds: number): void => {
    clearTimeout(timers.get(socket));
    if (!socket.destroyed) timers.set(socket, setTimeout(() => socket.destroy(), milliseconds));
  };
  server.on("connection", (socket: Socket) => {
    allow(socket, requestMs);
    socket.once("close", () => clearTimeout(timers.get(socket)));
  });
  server.on("request", ({ socket }, response) => {
    allow(socket, answerMs);
    response.once("finish", () => allow(socket, requestMs));
  });
}

/** Starts a server, and resolves once it listens. */
export async function listen(
  { address, port }: Access,
  onRequest: RequestListener,
  limits: typeof LIMITS = LIMITS,
): Promise<Server> {
  const server = createServer({ maxHeaderSize: limits.headerBytes });
  server.maxConnections = limits.connections;
  limitTime(server, limits);
  try {
    await once(server.on("request", onRequest).listen(port, address), "listening");
  } catch (cause) {
    const why = CAUSES[(cause as NodeJS.ErrnoException).code ?? ""] ?? causeOf(cause);
    throw new SmartlensError(`Cannot listen on ${address ?? ""}:${port}: ${why}`, { cause });
  }
  return server;
}
