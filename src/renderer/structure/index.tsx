// The structure of a lane's disks: S(k), g(r), g6(r) and the distribution of free areas.
import type { JSX } from "preact";
import { useEffect, useMemo, useState } from "preact/hooks";
import { areaFigure, pairFigure, wholeOrientationFigure } from "../../analysis/structure/figures.js";
import { Plot } from "../charts/plot.js";
import type { LaneMirror } from "../lane.js";
import { ScatteringCard } from "./scattering.js";
import type { Measures } from "./structure.worker.js";
import { watchStructure } from "./watch.js";
import "../style/structure.css";

const NONE = new Float64Array();
const UNMEASURED = { r: NONE, g: NONE, g6: NONE, pairs: NONE, share: NONE, density: NONE, mean: 0 };
const NO_ORIENTATION = { near: UNMEASURED, far: { ...UNMEASURED, edges: NONE, blur: 0 } };

export function StructurePanels({ lane }: { lane: LaneMirror }): JSX.Element {
  const [measures, setMeasures] = useState<Measures>({});
  const system = lane.system.value;
  useEffect(() => {
    setMeasures({});
    return system && watchStructure(lane, system, (news) => setMeasures((known) => ({ ...known, ...news })));
  }, [lane, system]);
  const step = system?.settings.step ?? Number.NaN;
  const { pairs = UNMEASURED, contact, orientation = NO_ORIENTATION, areas = UNMEASURED, scattering } = measures;
  return (
    <div class="structure">
      <ScatteringCard scattering={scattering} />
      <Plot figure={useMemo(() => pairFigure(pairs, "radii", contact), [pairs, contact])} />
      <Plot figure={useMemo(() => wholeOrientationFigure(orientation, "radii"), [orientation])} />
      <Plot figure={useMemo(() => areaFigure(areas, step), [areas, step])} />
    </div>
  );
}
