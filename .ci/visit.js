// Does what a page does with the server at the given address: loads its script, and starts a run. It needs Node 22.
import assert from "node:assert";
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";

const address = process.argv[2];
const [, script] = /src="([^"]+\.js)"/.exec(await (await fetch(address)).text()) ?? [];
assert((await fetch(new URL(script, address))).ok);

const socket = new WebSocket(`${address.replace("http", "ws")}socket`);
await once(socket, "open");

/**
 * @param {string} name
 * @param {object} request
 * @returns {Promise<string>} The reply, whose head is JSON.
 */
async function call(name, request) {
  // The message is birpc's, as in src/support/rpc.ts.
  socket.send(JSON.stringify({ t: "q", i: "1", m: name, a: [request] }));
  const [{ data }] = await once(socket, "message");
  const reply = await data.text();
  assert.doesNotMatch(reply, /"e":\{|"failed"/);
  return reply;
}

await call("start", { lane: "explore", settings: { lattice: "6x6" }, pace: { playing: true, speed: 1000 } });
while (!(await call("look", { lane: "explore", look: {} })).includes('"ready"')) await sleep(50);
socket.close();
