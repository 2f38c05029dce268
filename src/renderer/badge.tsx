import { useSignal, useSignalEffect } from "@preact/signals";
import type { JSX } from "preact";
import type { GpuSetting } from "../protocol/api.js";
import { backEnd } from "./back-end.js";
import { link, server } from "./connection.js";
import { Popup } from "./controls/popup.js";
import { setter } from "./hooks.js";
import { report } from "./notices.js";

/** For the desktop app on Linux. */
function GpuButton({ on, failed, hardware }: GpuSetting & { hardware: boolean }): JSX.Element | null {
  if (hardware && !on) return null;
  return (
    <>
      {failed && <p>Hexcage didn't start with the graphics card last time, so it went back to this.</p>}
      {on && !hardware && <p>The graphics card is turned on, but its driver gives no WebGPU. A newer driver may.</p>}
      <button type="button" class={on ? undefined : "primary"} onClick={() => server.call("useGpu", !on).catch(report)}>
        {on ? "Stop using the graphics card" : "Use the graphics card"}
      </button>
      <p class="note">Hexcage saves the run, stops any study, and starts again. It remembers the choice.</p>
    </>
  );
}

function Advice(): JSX.Element {
  return (
    <p>
      To use the graphics card in Chrome on Linux, turn on <code>#enable-unsafe-webgpu</code> and{" "}
      <code>#enable-vulkan</code> at <code>chrome://flags</code>. Elsewhere, update the graphics driver.
    </p>
  );
}

/** Names what draws the disks, and opens to say how to get the GPU. */
export function BackEndBadge(): JSX.Element | null {
  const setting = useSignal<GpuSetting | null>(null);
  useSignalEffect(() => {
    if (link.value !== "open") return;
    server.call("gpu", null).then(setter(setting), report);
  });
  const [current, gpu] = [backEnd.value, setting.value];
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
        {gpu ? <GpuButton {...gpu} hardware={hardware} /> : !hardware && <Advice />}
        <p class="note">The simulation itself always runs on the processor, in float64.</p>
      </div>
    </Popup>
  );
}
