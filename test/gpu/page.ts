// What the tests run in the browser.
import { stepsPerSubmission } from "../../src/gpu/budget.js";
import { type BackEnd, backEnd } from "../../src/renderer/back-end.js";

async function settled(): Promise<BackEnd> {
  while (backEnd.value.kind === "pending") await new Promise((resolve) => setTimeout(resolve, 10));
  return backEnd.value;
}

async function device(): Promise<GPUDevice> {
  const found = await settled();
  if (found.kind !== "webgpu") throw new Error(JSON.stringify(found));
  return found.device;
}

const harness = { stepsPerSubmission, settled, device };
Object.assign(globalThis, { harness });
export type Harness = typeof harness;
