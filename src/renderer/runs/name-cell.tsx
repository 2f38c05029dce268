import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { RunEntry } from "../../protocol/runs.js";
import { server } from "../connection.js";
import { report } from "../notices.js";

interface EditorProps {
  run: RunEntry;
  /** `byKey` if the focus has nowhere else to go. */
  onEnd(byKey: boolean): void;
}

/** Enter and leaving the field keep the text, and Escape drops it. Text that is refused stays. */
function Editor({ run: { name, title = "" }, onEnd }: EditorProps): JSX.Element {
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
      if (keep && text !== title) await server.call("nameRun", { name, title: text });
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

/** The run's name over its folder's, and the way to change it. */
export function NameCell({ run, onChange }: { run: RunEntry; onChange(): void }): JSX.Element {
  const [editing, setEditing] = useState(false);
  const button = useRef<HTMLButtonElement>(null);
  const end = (byKey: boolean): void => {
    setEditing(false);
    if (byKey) button.current?.focus();
    onChange();
  };
  return (
    <th scope="row">
      <div class="row">
        <div class="name">
          {editing ? <Editor run={run} onEnd={end} /> : <bdi data-testid="run-name">{run.title ?? run.name}</bdi>}
          {(editing || run.title) && <p class="note">{run.name}</p>}
        </div>
        <button ref={button} type="button" class="quiet" onClick={() => setEditing(true)}>
          Rename
        </button>
      </div>
    </th>
  );
}
