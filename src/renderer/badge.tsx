import type { JSX } from "preact";
import { Popup } from "./controls/popup.js";
import { backEnd } from "./gpu/device.js";

/** Names what draws the disks, and opens to say how to get the GPU. */
export function BackEndBadge(): JSX.Element | null {
  const current = backEnd.value;
  if (current.kind === "pending") return null;
  const hardware = current.kind === "webgpu" && !current.software;
  return (
    <Popup class="back-end" testId="back-end">
      <summary class={hardware ? "good" : "warning"}>
        {current.kind === "canvas" ? "Canvas 2D" : hardware ? "WebGPU" : "WebGPU in software"}
      </summary>
      <div class="card">
        {current.kind === "webgpu" ? (
          <p>The picture, its free areas and its φ6 are computed for every frame on {current.name}.</p>
        ) : (
          <p>{current.reason} Everything works without it: the processor draws, which is slower for large systems.</p>
        )}
        {!hardware && (
          <p>
            To use the graphics card on Linux, start with <code>hexcage --gpu</code> or <code>npm start -- --gpu</code>.
            In Chrome, turn on <code>#enable-unsafe-webgpu</code> and <code>#enable-vulkan</code> at{" "}
            <code>chrome://flags</code>. Elsewhere, update the graphics driver.
          </p>
        )}
        <p class="note">The simulation itself always runs on the processor, in float64.</p>
      </div>
    </Popup>
  );
}
