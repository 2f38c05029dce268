// What users can say of their file: the command line's --radius, --box, --open and --columns.
import type { JSX } from "preact";
import { listed } from "../../support/lists.js";
import { Segments, TextField } from "../controls/fields.js";
import { problem, request, show, view } from "./state.js";

const FIELDS = { radius: "Radius", box: "Box", columns: "Column names" };
const EDGES = { periodic: "Periodic", open: "Field of view" };

/** Whether a field shows the refusal. */
export function isAsked(setting = ""): boolean {
  return Object.hasOwn(FIELDS, setting);
}

/** A reader's words, with the controls in place of the flags. */
export function withControls(text: string): string {
  return text
    .replace(
      /\b([Ww]ith) --(radius|box|columns)\b/g,
      (_, word, flag) => `${word === "With" ? "In" : "in"} the field ${FIELDS[flag as keyof typeof FIELDS]}`,
    )
    .replace(/\bwith --open\b/g, "as a Field of view")
    .replace(/ --columns\b/g, ` the field ${FIELDS.columns}`);
}

function Question({ name, hint }: { name: keyof typeof FIELDS; hint: string }): JSX.Element {
  const error = problem.value;
  return (
    <TextField
      label={FIELDS[name]}
      placeholder="the file's own"
      hint={hint}
      value={request.value[name] ?? ""}
      error={error?.setting === name ? withControls(error.message) : undefined}
      onCommit={(text) => show({ [name]: text })}
    />
  );
}

export function Questions(): JSX.Element {
  const types = view.value?.types ?? [];
  const whose = types.length > 1 ? `Of every disk, or a list for the types ${listed(types, 4)}` : "Of every disk";
  return (
    <>
      <Question name="radius" hint={`${whose}, in the file's units`} />
      <Segments
        label="Edges"
        value={request.value.open ? "open" : "periodic"}
        options={EDGES}
        onChange={(edges) => show({ open: edges === "open" })}
      />
      {request.value.open && <p class="note">Nothing wraps, and disks at the edge count as no defects.</p>}
      <Question name="box" hint="Its sides, such as 25.4x25.4" />
      <Question name="columns" hint="Such as id, x, y, radius" />
    </>
  );
}
