import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { FreeRegion } from "../../../geometry/region.js";
import { typeset } from "../../../support/numbers.js";
import { Segments } from "../../controls/fields.js";
import { IconButton } from "../../controls/icons.js";
import { useThrottled } from "../../hooks.js";
import type { LaneMirror } from "../../lane.js";
import { BlankDrawing, Drawing, Key } from "../../region/drawing.js";
import type { Zoom } from "../../region/outline.js";
import "../../style/inspector.css";

const ZOOMS = { region: "Fit region", circle: "Whole circle" } as const;

/** λ_i = 1 − A_i/πσ_s². Where its digits would all be nines, the subtraction is left standing. */
function stayingProbability({ area, step }: FreeRegion): string {
  const moving = Math.min(1, area / (Math.PI * step * step));
  return moving > 0 && moving < 1e-3 ? `1 − ${typeset(moving, 3)}` : (1 - moving).toFixed(5);
}

/** The free region of one disk, live. Whoever shows it asks the lane for it, with `lane.want({ inspect })`. */
export function Inspector({ lane, disk, onClose }: { lane: LaneMirror; disk: number; onClose(): void }): JSX.Element {
  const [zoom, setZoom] = useState<Zoom>("region");
  // The last disk stays in view until the next arrives, so that stepping doesn't flicker.
  const shown = useThrottled(lane.inspection, 120);
  const region = shown?.region;
  return (
    <section class="card inspector" data-testid="inspector" aria-label="Inspector" aria-busy={shown?.disk !== disk}>
      <header>
        <h2>Disk {shown?.disk ?? disk}</h2>
        <Segments<Zoom> bare label="Magnification" value={zoom} options={ZOOMS} onChange={setZoom} />
        <IconButton icon="close" label="Close the inspector" onClick={onClose} />
      </header>
      {region ? <Drawing region={region} zoom={zoom} labelled /> : <BlankDrawing />}
      <div class="facts">
        <dl class="readouts">
          <div>
            <dt>
              Free area A<sub>i</sub>
            </dt>
            <dd data-testid="free-area">{typeset(region?.area)} σ²</dd>
          </div>
          <div title="The probability that a trial of this disk is rejected">
            <dt>
              λ<sub>i</sub> = 1 − A<sub>i</sub> / πσ<sub>s</sub>²
            </dt>
            <dd data-testid="lambda">{region ? stayingProbability(region) : "–"}</dd>
          </div>
        </dl>
        <Key />
      </div>
    </section>
  );
}
