import { writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { gunzip } from "../../src/formats/gzip.js";
import { OpenFile } from "../../src/formats/open-file.js";
import { stored } from "../support/files.js";
import { seededRandom } from "../support/statistics.js";

const random = seededRandom(1);
const text = Buffer.from(Array.from({ length: 12_000 }, () => random().toFixed(6)).join(" "));

function expectUnpacked(file: string, members: Buffer[], level: number) {
  writeFileSync(file, Buffer.concat(members.map((member) => gzipSync(member, { level }))));
  const opened = new OpenFile(file);
  const notices = gunzip(opened);
  const whole = opened.read(0, opened.size).equals(Buffer.concat(members));
  opened.close();
  expect({ whole, notices }, members.map(({ length }) => length).join()).toEqual({ whole: true, notices: [] });
}

test("a member may end anywhere about the end of a piece", () => {
  const file = stored("");
  for (let length = 16_320; length < 16_400; length++)
    expectUnpacked(file, [text.subarray(0, length), text.subarray(0, 5), text.subarray(9)], 0);
});

test("members of any size and number are joined", () => {
  const file = stored("");
  const member = (most: number) => text.subarray(0, 1 + Math.floor(most * random() ** 3));
  for (let round = 0; round < 40; round++)
    expectUnpacked(file, [...Array.from({ length: 8 }, () => member(text.length)), Buffer.alloc(0)], 6);
  expectUnpacked(
    file,
    Array.from({ length: 5000 }, () => member(20)),
    6,
  );
});
