// What users can say of their file, as they can by flags in a terminal.

import type { JSX } from "preact";
import { READ_OPTIONS } from "../../protocol/files.js";
import { listed } from "../../support/lists.js";
import { Segments } from "../controls/fields.js";
import { OptionFields } from "../controls/option-fields.js";
import { problem, request, show, view } from "./state.js";

const LABELS = new Map(READ_OPTIONS.flatMap(({ key, label, isSwitch }) => (isSwitch ? [] : [[key, label]])));
const EDGES = { false: "Periodic", true: "Field of view" };

/** Whether a field shows the refusal. */
export function isAsked(setting = ""): boolean {
  return LABELS.has(setting);
}

/** A reader's words, with the controls in place of the flags. */
export function withControls(text: string): string {
  return text
    .replace(/\bwith --open\b/g, "as a Field of view")
    .replace(/(\b[Ww]ith)? --(\w+)/g, (words, word, flag) =>
      LABELS.has(flag) ? `${word ? (word === "With" ? "In" : "in") : ""} the field ${LABELS.get(flag)}` : words,
    );
}

function say(key: string, text: string): Promise<void> {
  return show({ typed: { ...request.peek()?.typed, [key]: text } });
}

function Edges(): JSX.Element {
  // Unless the user has said, the file does.
  const open = (request.value?.typed?.open ?? String(view.value?.system.open)) === "true";
  return (
    <>
      <Segments label="Edges" value={String(open)} options={EDGES} onChange={(text) => say("open", text)} />
      {open && <p class="note">Nothing wraps, and disks at the edge count as no defects.</p>}
    </>
  );
}

export function Questions(): JSX.Element {
  const [types, error] = [view.value?.types ?? [], problem.value];
  const whose = types.length > 1 ? `of every disk, or a list for the types ${listed(types, 4)}` : "of every disk";
  return (
    <OptionFields
      explained
      options={READ_OPTIONS.map((each) =>
        each.key === "radius" ? { ...each, help: view.value?.givenRadii || `${whose}, in the file's units` } : each,
      )}
      values={request.value?.typed ?? {}}
      errorIn={(key) => (error?.setting === key ? withControls(error.message) : undefined)}
      onCommit={({ key }, text) => say(key, text)}
      own={{ open: <Edges /> }}
    />
  );
}
