// The deleted runs and studies.
import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { BinEntry } from "../../protocol/kept.js";
import { change, useList } from "./lists.js";
import { KeptTable, Moment } from "./table.js";

const KINDS = { runs: "Run", studies: "Study" };

function inWords(entries: BinEntry[]): string {
  const counts = Object.entries(KINDS).map(([shelf, kind]) => {
    const { length } = entries.filter((entry) => entry.shelf === shelf);
    return length && `${length} ${length === 1 ? kind.toLowerCase() : shelf}`;
  });
  return counts.filter(Boolean).join(" and ");
}

/** Its first button has the focus, so a key that is pressed twice keeps everything. */
function Confirmation({ entries, onEnd }: { entries: BinEntry[]; onEnd(): void }): JSX.Element {
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => dialog.current?.showModal(), []);
  const close = (): void => dialog.current?.close();
  const empty = (): Promise<unknown> => change("emptyBin", { ids: entries.map(({ id }) => id) }).finally(close);
  return (
    <dialog ref={dialog} class="card confirmation" aria-label="Empty the bin" onClose={onEnd}>
      <h2>Empty the bin?</h2>
      <p>This deletes {inWords(entries)} for good, and any files of your own in there. It can't be undone.</p>
      <div class="row">
        <button type="button" onClick={close}>
          Keep it all
        </button>
        <button type="button" class="error" onClick={empty}>
          Delete for good
        </button>
      </div>
    </dialog>
  );
}

export function Bin(): JSX.Element | null {
  const bin = useList("bin");
  const [doomed, setDoomed] = useState<BinEntry[]>();
  const [renamed, setRenamed] = useState<string>();
  const restore = async ({ id, name }: BinEntry): Promise<void> => {
    const now = await change("restore", { id });
    setRenamed(now === name ? undefined : `The name ${name} was taken, so the folder came back as ${now}.`);
  };
  if (!bin) return null;
  return (
    <section class="card kept" aria-label="Bin">
      <div class="row">
        <h2 class="spacer">
          Bin in <code>{bin.folder}</code>
        </h2>
        <button type="button" disabled={bin.entries.length === 0} onClick={() => setDoomed(bin.entries)}>
          Empty the bin…
        </button>
      </div>
      <KeptTable
        entries={bin.entries}
        empty="It is empty. Deleted runs and studies wait here, with all that is in their folders."
        columns={{
          Kind: ({ shelf }) => KINDS[shelf],
          Deleted: ({ deletedAt }) => <Moment at={deletedAt} />,
          Actions: (entry) => (
            <button type="button" onClick={() => restore(entry)}>
              Restore
            </button>
          ),
        }}
      />
      <p class="note" role="status">
        {renamed}
      </p>
      {doomed && <Confirmation entries={doomed} onEnd={() => setDoomed(undefined)} />}
    </section>
  );
}
