// What stands in the place of the disks while there are none.
import type { JSX } from "preact";
import { arriving, close, openExample } from "./opening.js";
import { isAsked } from "./questions.js";
import { problem, request } from "./state.js";

function Words(): JSX.Element {
  if (arriving.value || (request.value && !problem.value))
    return (
      <>
        <h2>Reading {arriving.value ?? "the file"}…</h2>
        <button type="button" onClick={() => close()}>
          Cancel
        </button>
      </>
    );
  if (isAsked(problem.value?.setting))
    return (
      <>
        <h2>One thing is missing</h2>
        <p>Fill in the marked field.</p>
      </>
    );
  return (
    <>
      <h2>Drop a file here</h2>
      <p>GSD, XYZ, LAMMPS, .pos, .npy, or a table of x and y. Several numbered files make one trajectory.</p>
      <button type="button" class="primary" onClick={() => void openExample()}>
        Try an example
      </button>
      <p class="note">A film of a dense liquid, which Hexcage simulates on the spot.</p>
    </>
  );
}

export function Invitation(): JSX.Element {
  return (
    <div class="card invitation">
      <Words />
    </div>
  );
}
