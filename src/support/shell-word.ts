/** The text as one word of a command: for sh and its kin, or on Windows, whose paths have no `"`, for its prompt. */
export function shellWord(text: string, platform = process.platform): string {
  if (platform === "win32") return /^[\w.:\\-]+$/.test(text) ? text : `"${text}"`;
  return /^[\w./-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}
