// The right column of Files: a choice of panels, and the units of their axes.
import type { JSX } from "preact";
import { Segments } from "../controls/fields.js";
import { view } from "../files/state.js";
import { setter } from "../hooks.js";
import { tabSignal } from "../tab-signal.js";
import { ScaleField } from "./calibration.js";
import { FileDynamicsPanel } from "./dynamics.js";
import { FileStructurePanel } from "./structure.js";

const PANELS = { frame: "Structure", whole: "Mean structure", dynamics: "Dynamics" };
const chosen = tabSignal<keyof typeof PANELS>("charts", "frame");

export function FileCharts(): JSX.Element {
  const isTrajectory = Number(view.value?.frames) > 1;
  const panel = isTrajectory ? chosen.value : "frame";
  return (
    <section class="column" aria-label="Charts">
      {isTrajectory && <Segments bare label="Charts" value={panel} options={PANELS} onChange={setter(chosen)} />}
      <div class="pair">
        <ScaleField scale="pixel" />
        {panel === "dynamics" && <ScaleField scale="interval" />}
      </div>
      {panel === "dynamics" ? <FileDynamicsPanel /> : <FileStructurePanel whole={panel === "whole"} />}
    </section>
  );
}
