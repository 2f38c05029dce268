// Whether the desktop app starts with the flags that WebGPU needs on Linux. The launcher and the shell both read and
// write this, so it has a file of its own, apart from the preferences that the server holds in memory.
import { mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { writeAtomically } from "./atomic-file.js";
import { attempting } from "./file-errors.js";
import { homeFolder } from "./installation.js";

/** It is `trying` until the user has seen the window work, and has `failed` if a start didn't get that far. */
const CHOICES = ["off", "trying", "on", "failed"] as const;
export type GpuChoice = (typeof CHOICES)[number];

const file = (): string => join(homeFolder(), "graphics-card.txt");

export function gpuChoice(): GpuChoice {
  try {
    const word = readFileSync(file(), "utf8").trim();
    return CHOICES.find((choice) => choice === word) ?? "off";
  } catch {
    return "off";
  }
}

export const wantsGpu = (): boolean => process.platform === "linux" && ["trying", "on"].includes(gpuChoice());

export function chooseGpu(choice: GpuChoice): void {
  attempting(`write ${file()}`, () => {
    mkdirSync(homeFolder(), { recursive: true });
    writeAtomically(file(), `${choice}\n`);
  });
}
