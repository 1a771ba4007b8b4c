// Where the server listens, and whom it answers.
import { Buffer } from "node:buffer";
import { createHash, timingSafeEqual } from "node:crypto";
import { lookup } from "node:dns/promises";
import type { IncomingHttpHeaders } from "node:http";
import { isIP } from "node:net";
import { causeOf, SmartlensError } from "../core/errors.ts";
import type { ServeOptions } from "./types.ts";

const LOOPBACK = "127.0.0.1";
/** smartctl_exporter's. */
const DEFAULT_PORT = 9633;
const MAX_PORT = 65_535;

/** Where to listen, and what a request must show. */
export interface Access {
  /** An IP address; `undefined` for all of them. */
  address: string | undefined;
  port: number;
  /** On loopback, the name that was given for it. Elsewhere `undefined`, and any `Host` will do. */
  loopbackName: string | undefined;
  password: string | undefined;
}

function isLoopback(address: string): boolean {
  return isIP(address) !== 0 && /^(::1$|(::ffff:)?127\.)/i.test(address);
}

/** Checks the options. A name is looked up here, so that the address that is judged is the one that is bound. */
export async function accessOf({ listen = String(DEFAULT_PORT), password }: ServeOptions): Promise<Access> {
  const refusal = (why: string): SmartlensError =>
    new SmartlensError(`Cannot listen on ${listen}: ${why}`, { kind: "usage" });
  const [, bracketed, plain, port] = /^(?:(?:\[([^\]]+)\]|([^:[\]]*)):)?(\d{1,5})$/.exec(listen) ?? [];
  if (!(Number(port) <= MAX_PORT)) throw refusal(`give HOST:PORT, such as ${LOOPBACK}:${DEFAULT_PORT}`);
  if (password !== undefined && password !== false && !(typeof password === "string" && password)) {
    throw refusal("the password is empty");
  }
  const host = bracketed ?? plain ?? LOOPBACK;
  const address = host === "" || isIP(host) ? host : await lookup(host).then(({ address }) => address, (error) => {
    throw refusal(causeOf(error));
  });
  if (!isLoopback(address) && password === undefined) {
    throw refusal("other machines could read it. Give --password-file FILE, or --no-password to let them");
  }
  return {
    address: address || undefined,
    port: Number(port),
    loopbackName: isLoopback(address) ? host.toLowerCase() : undefined,
    password: password || undefined,
  };
}

/** A web page can point a name of its own at loopback, and then read what is there. Any port will do, for a tunnel. */
export function isForeignHost({ loopbackName }: Access, { host = "" }: IncomingHttpHeaders): boolean {
  const name = host.toLowerCase().replace(/:\d*$/, "").replace(/^\[(.*)\]$/, "$1");
  return loopbackName !== undefined && name !== "localhost" && name !== loopbackName && !isLoopback(name);
}

/** Whether a request gives the password, or none is needed. */
export function isAuthorised({ password }: Access, { authorization = "" }: IncomingHttpHeaders): boolean {
  if (password === undefined) return true;
  const credentials = Buffer.from(/^Basic +(\S+)$/i.exec(authorization)?.[1] ?? "", "base64").toString();
  // Digests are of one length, so the time taken says nothing of the password's.
  const digestOf = (text: string): Buffer => createHash("sha256").update(text).digest();
  return timingSafeEqual(digestOf(/:(.*)/s.exec(credentials)?.[1] ?? ""), digestOf(password));
}
