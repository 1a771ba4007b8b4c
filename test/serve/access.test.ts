// Who may ask. Nothing here listens.
import { Buffer } from "node:buffer";
import { expect, test } from "vitest";
import { accessOf, isAuthorised, isForeignHost } from "../../serve/access.ts";

test.each([
  [undefined, "127.0.0.1", 9633],
  ["8080", "127.0.0.1", 8080],
  ["127.0.0.2:65535", "127.0.0.2", 65_535],
  ["[::1]:1", "::1", 1],
  ["localhost:1", expect.stringMatching(/^(127\.0\.0\.1|::1)$/), 1],
])("%s is loopback, and needs no password", async (listen, address, port) => {
  expect(await accessOf({ listen })).toMatchObject({ address, port, password: undefined });
});

test.each([":1", "0.0.0.0:1", "[::]:1", "192.0.2.1:1"])(
  "%s needs a password, or leave to do without",
  async (listen) => {
    await expect(accessOf({ listen })).rejects.toThrow(/--password-file FILE, or --no-password/);
    await expect(accessOf({ listen, password: "" })).rejects.toThrow(/password is empty/);
    const [guarded, open] = [await accessOf({ listen, password: "a" }), await accessOf({ listen, password: false })];
    expect([isAuthorised(guarded, {}), isAuthorised(open, {}), isForeignHost(open, { host: "nas" })])
      .toEqual([false, true, false]);
  },
);

test.each(["", "localhost", "127.0.0.1:65536", "::1:80", "http://localhost:1", "127.0.0.1:-1"])(
  "%j is no address",
  (listen) => expect(accessOf({ listen })).rejects.toThrow(/give HOST:PORT/),
);

test("on loopback, only loopback's names will do", async () => {
  const access = await accessOf({});
  const own = ["localhost", "LOCALHOST:8000", "127.0.0.1:9633", "[::1]:9633"];
  const foreign = [undefined, "", "nas", "localhost.example", "127.0.0.1.example", "127.example:9633", "192.0.2.1"];
  expect([...own, ...foreign].filter((host) => !isForeignHost(access, { host }))).toEqual(own);
});

test("the password must be whole, and may hold a colon or any letter", async () => {
  const access = await accessOf({ password: "pä:ss" });
  const gives = (text: string) =>
    isAuthorised(access, { authorization: `Basic ${Buffer.from(text).toString("base64")}` });
  expect(["me:pä:ss", ":pä:ss", "pä:ss", "me:pä", "me:pä:ss ", "me:", ""].filter(gives)).toEqual([
    "me:pä:ss",
    ":pä:ss",
  ]);
});
