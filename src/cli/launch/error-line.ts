import { stripVTControlCharacters } from "node:util";

/** The line of a failed program's standard error that most likely gives the cause, or "" if it said nothing. */
export function errorLineIn(stderr: string): string {
  const lines = stripVTControlCharacters(stderr)
    .split(/[\r\n]+/)
    .map((line) => line.trim())
    .filter(Boolean);
  const line = lines.find((text) => /FATAL|^\w*Error\b/.test(text)) ?? lines.at(-1) ?? "";
  // Chromium starts a line with [process:time:level:source].
  return line
    .replace(/^\[\S+\]\s*/, "")
    .replace(/\.$/, "")
    .slice(0, 200);
}
