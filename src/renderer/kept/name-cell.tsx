import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Named } from "../../protocol/kept.js";
import { report } from "../notices.js";
import { change } from "./lists.js";

/** The request that gives an entry another name. */
export type Renaming = "nameRun" | "nameStudy";

interface NameProps {
  entry: Named;
  renaming?: Renaming;
}

interface EditorProps extends Required<NameProps> {
  /** `byKey` if the focus has nowhere else to go. */
  onEnd(byKey: boolean): void;
}

/** Enter and leaving the field keep the text, and Escape drops it. Text that is refused stays. */
function Editor({ entry: { name, title = "" }, renaming, onEnd }: EditorProps): JSX.Element {
  const input = useRef<HTMLInputElement>(null);
  const [text, setText] = useState(title);
  const ending = useRef(false);
  useLayoutEffect(() => {
    input.current?.focus();
    input.current?.select();
  }, []);
  const end = async (keep: boolean, byKey: boolean): Promise<void> => {
    if (ending.current) return;
    ending.current = true;
    try {
      if (keep && text !== title) await change(renaming, { name, title: text });
      onEnd(byKey);
    } catch (error) {
      ending.current = false;
      report(error);
    }
  };
  const press = ({ key, isComposing }: KeyboardEvent): void => {
    if (!isComposing && (key === "Enter" || key === "Escape")) void end(key === "Enter", true);
  };
  return (
    <input
      ref={input}
      aria-label={`Name of ${name}`}
      autocomplete="off"
      value={text}
      onInput={({ currentTarget }) => setText(currentTarget.value)}
      onKeyDown={press}
      onBlur={() => end(true, false)}
    />
  );
}

/** The name that the user gave over the folder's, and the way to change it. */
export function NameCell({ entry, renaming }: NameProps): JSX.Element {
  const [editing, setEditing] = useState(false);
  const button = useRef<HTMLButtonElement>(null);
  const end = (byKey: boolean): void => {
    setEditing(false);
    if (byKey) button.current?.focus();
  };
  return (
    <th scope="row">
      <div class="row">
        <div class="name">
          {editing && renaming ? (
            <Editor entry={entry} renaming={renaming} onEnd={end} />
          ) : (
            <bdi data-testid="kept-name">{entry.title ?? entry.name}</bdi>
          )}
          {(editing || entry.title) && <p class="note">{entry.name}</p>}
        </div>
        {renaming && (
          <button ref={button} type="button" class="quiet" onClick={() => setEditing(true)}>
            Rename
          </button>
        )}
      </div>
    </th>
  );
}
