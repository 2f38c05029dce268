import type { HandlersOf } from "../../../protocol/api.js";
import type { BIN_REQUESTS } from "../../../protocol/requests/bin.js";
import type { Bin } from "../bin.js";

export function binHandlers(bin: Bin): HandlersOf<typeof BIN_REQUESTS> {
  return {
    bin: () => ({ folder: bin.folder, entries: bin.list() }),
    restore: ({ id }) => bin.restore(id),
    emptyBin: ({ ids }) => bin.empty(ids),
  };
}
