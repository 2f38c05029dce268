// The explorer's right column: a choice of panels.
import { signal } from "@preact/signals";
import type { FunctionComponent, JSX } from "preact";
import { Segments } from "../controls/fields.js";
import type { LaneMirror } from "../lane.js";
import { StructurePanels } from "../structure/index.js";
import { PressurePanel } from "./pressure.js";
import { BASICS, DYNAMICS, seriesPanel } from "./series.js";
import { lane } from "./state.js";

const PANELS: Record<string, FunctionComponent<{ lane: LaneMirror }>> = {
  Order: seriesPanel(BASICS),
  Dynamics: seriesPanel(DYNAMICS),
  Pressure: PressurePanel,
  Structure: StructurePanels,
};
const NAMES = Object.fromEntries(Object.keys(PANELS).map((name) => [name, name]));
const chosen = signal("Order");

export function LiveCharts(): JSX.Element {
  const Panel = PANELS[chosen.value];
  const choose = (name: string): void => {
    chosen.value = name;
  };
  return (
    <>
      <Segments bare label="Charts" value={chosen.value} options={NAMES} onChange={choose} />
      <Panel lane={lane} />
    </>
  );
}
