// The explorer's right column: a choice of panels.
import type { FunctionComponent, JSX } from "preact";
import { Segments } from "../controls/fields.js";
import type { LaneMirror } from "../lane.js";
import { prefer, preferred } from "../shared.js";
import { StructurePanels } from "../structure/index.js";
import { AnyObservablePanel, PressurePanel } from "./measured.js";
import { DynamicsPanel, laterChanges, OrderPanel, since } from "./series.js";
import { lane } from "./state.js";

const PANELS: Record<string, FunctionComponent<{ lane: LaneMirror }>> = {
  Order: OrderPanel,
  Dynamics: DynamicsPanel,
  Pressure: PressurePanel,
  Structure: StructurePanels,
  More: AnyObservablePanel,
};
const NAMES = Object.fromEntries(Object.keys(PANELS).map((name) => [name, name]));
const ORIGINS = { start: "Since the start", change: "Since the last change" };

export function LiveCharts(): JSX.Element {
  const chosen = preferred("charts", PANELS) ?? "Order";
  const Panel = PANELS[chosen];
  const changed = laterChanges.value.length > 0;
  const countFrom = (origin: keyof typeof ORIGINS): void => {
    since.value = origin;
  };
  return (
    <>
      <Segments bare label="Charts" value={chosen} options={NAMES} onChange={(charts) => prefer({ charts })} />
      <Panel lane={lane} />
      {changed && chosen !== "Structure" && (
        <Segments bare label="Time" value={since.value} options={ORIGINS} onChange={countFrom} />
      )}
    </>
  );
}
