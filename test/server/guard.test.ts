import { once } from "node:events";
import { get } from "node:http";
import { afterAll, beforeAll, expect, test } from "vitest";
import WebSocket from "ws";
import { type Server, startServer } from "../../src/main/server/index.js";
import { decode } from "../../src/support/wire.js";
import { expectRefusal } from "../support/cli.js";

let server: Server;
let url: URL;
beforeAll(async () => {
  server = await startServer();
  url = new URL(server.url);
});
afterAll(() => server.close());

/** The path goes out as written, without a URL's clean-up. */
async function request(path: string, headers = {}) {
  const [response] = await once(get({ host: url.hostname, port: url.port, path, headers }), "response");
  response.resume();
  return response;
}

async function open(path: string, options = {}) {
  const socket = new WebSocket(`ws://${url.host}${path}`, options);
  await once(socket, "open");
  return socket;
}

test("serves the window under a strict policy", async () => {
  const { statusCode, headers } = await request(url.pathname);
  expect(statusCode).toBe(200);
  expect(headers["content-security-policy"]).toMatch(/default-src 'none'/);
  // This one lets the workers compile the kernel, and allows no script from text.
  expect(headers["content-security-policy"].match(/[\w-]*unsafe[\w-]*/g)).toEqual(["wasm-unsafe-eval"]);
  expect(headers["referrer-policy"]).toBe("no-referrer");
});

test("answers through a tunnel on another port", async () => {
  expect((await request(url.pathname, { host: "localhost:9", origin: "http://localhost:9" })).statusCode).toBe(200);
});

test("refuses a request without the token, from another origin or for another host", async () => {
  const wrong = url.pathname.replace(/^\/./, "/~");
  for (const path of ["/", "/index.html", wrong]) expect((await request(path)).statusCode).toBe(403);
  for (const headers of [{ origin: "http://example.test" }, { origin: "null" }, { host: `example.test:${url.port}` }])
    expect((await request(url.pathname, headers)).statusCode).toBe(403);
  await expect(open("/socket")).rejects.toThrow(/403/);
  await expect(open(`${url.pathname}socket`, { origin: "http://127.0.0.1:1" })).rejects.toThrow(/403/);
});

test.each(["../kernel.wasm", "..%2fkernel.wasm", "%2e%2e/%2e%2e/package.json", "assets", "%00"])(
  "has no file at %s",
  async (path) => {
    expect((await request(url.pathname + path)).statusCode).toBeOneOf([400, 404]);
  },
);

test("explains a bad call, and hangs up on what is no call", async () => {
  const socket = await open(`${url.pathname}socket`);
  socket.binaryType = "arraybuffer";
  const ask = async (name: string, body: unknown) => {
    socket.send(JSON.stringify({ t: "q", i: "1", m: name, a: [body] }));
    return decode((await once(socket, "message"))[0]).e;
  };
  expect(await ask("constructor", {})).toMatchObject({ name: "InputError", message: expect.stringMatching(/no call/) });
  expect(await ask("look", { lane: "nowhere", look: {} })).toMatchObject({ name: "InputError", setting: "lane" });
  socket.send("{");
  expect((await once(socket, "close"))[0]).toBe(1008);
});

test("names a port that is taken", () => expectRefusal(`serve --port ${url.port}`, /in use/));
