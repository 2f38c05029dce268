// Past a limit a file is refused by name, and before the work that the limit is there to spare.
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { FILE_LIMITS } from "../../src/formats/limits.js";
import { range } from "../../src/support/lists.js";
import { parse } from "./text-files.js";

const wide = (columns: number) => `x,y${",a".repeat(columns - 2)}\n1,2${",3".repeat(columns - 2)}\n`;

test.each<[string, () => string | Uint8Array, RegExp]>([
  ["gzipped empty lines", () => gzipSync(Buffer.alloc(2 * FILE_LIMITS.unpacked, "\n")), /more than 100 times its size/],
  ["empty lines", () => "\n".repeat(FILE_LIMITS.emptyLines + 1), /follows 2097152 empty lines/],
  ["comments", () => "#\n".repeat(FILE_LIMITS.preamble + 1), /follows 10000 lines without a row/],
  ["titles", () => wide(6000), /Line 1 has 6000 columns.*at most 4096/],
  ["cells left out", () => `${wide(4000)}1,2\n`, /Line 3 has 2 values where the header in line 1 names 4000/],
  ["a dump's titles", () => `ITEM: NUMBER OF ATOMS\n1\nITEM: ATOMS x y${" a".repeat(6000)}\n1 2\n`, /6002 columns/],
  ["properties", () => "1\nProperties=pos:R:2:a:R:9999\n1 2\n", /10001 columns/],
  ["types", () => `type,x,y\n${range(FILE_LIMITS.types + 1).join(",1,1\n")},1,1\n`, /more than 65536 types/],
  [
    "types for such frames",
    () =>
      `frame,type,x,y\n${range(11_000)
        .map((k) => `${k},${k},1,1\n`)
        .join("")}`,
    /11000 types/,
  ],
])("too many %s", (_, content, cause) => {
  expect(() => parse(content())).toThrow(cause);
});

test("a table may have as many equal titles as the limit, and each column keeps a name of its own", () => {
  const { columns = [] } = parse(wide(FILE_LIMITS.columns).replace(",a\n", ",a_2\n")).frames[0];
  expect(new Set(columns.map(({ name }) => name)).size).toBe(FILE_LIMITS.columns - 2);
});
