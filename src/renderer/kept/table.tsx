// The table of the runs, of the studies and of the bin.
import type { ComponentChildren, JSX } from "preact";
import type { Named } from "../../protocol/kept.js";
import { NameCell, type Renaming } from "./name-cell.js";
import "../style/keeping.css";

interface TableProps<Entry> {
  entries: Entry[] | undefined;
  /** What to say in place of a table without rows. */
  empty: string;
  renaming?: Renaming;
  /** The cells after the name, by their columns' titles. */
  columns: Record<string, (entry: Entry) => ComponentChildren>;
}

export function KeptTable<Entry extends Named & { id?: string }>(props: TableProps<Entry>): JSX.Element | null {
  const { entries, empty, renaming, columns } = props;
  if (!entries) return null;
  if (entries.length === 0) return <p>{empty}</p>;
  return (
    <table>
      <thead>
        <tr>
          {["Name", ...Object.keys(columns)].map((title) => (
            <th key={title}>{title}</th>
          ))}
        </tr>
      </thead>
      <tbody>
        {entries.map((entry) => (
          <tr key={entry.id ?? entry.name}>
            <NameCell entry={entry} renaming={renaming} />
            {Object.entries(columns).map(([title, cell]) => (
              <td key={title}>{cell(entry) ?? "–"}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

export function DeleteButton(props: { disabled: boolean; onClick(): unknown }): JSX.Element {
  return (
    <button type="button" title="Move its folder to the bin" {...props}>
      Delete
    </button>
  );
}

/** From milliseconds since 1970. It may wrap between the day and the time. */
export function Moment({ at }: { at: number }): JSX.Element {
  const date = new Date(at);
  return (
    <time class="wraps" dateTime={date.toISOString()}>
      <span>{date.toLocaleDateString(undefined, { dateStyle: "medium" })}</span>{" "}
      <span>{date.toLocaleTimeString(undefined, { timeStyle: "short" })}</span>
    </time>
  );
}
