import type { SettingsInput } from "../../simulation/settings.js";
import type { Colouring } from "../picture/colourings.js";

interface Preset {
  label: string;
  settings: SettingsInput;
  colouring: Colouring;
}

const PAPER = { lattice: "142x164", step: 0.15, method: "rfmc", sampler: "rectangle" } as const;

export const PRESETS = {
  paper: { label: "The paper's system", settings: { ...PAPER, density: 0.9 }, colouring: "area" },
  melting: {
    label: "Melting",
    settings: { ...PAPER, lattice: "70x80", density: 0.87, step: 0.3, method: "auto" },
    colouring: "phase",
  },
  packed: { label: "Near close packing", settings: { ...PAPER, lattice: "40x46", epsilon: 0.001 }, colouring: "area" },
  glass: {
    label: "Glass",
    settings: {
      disks: 4096,
      mixture: "binary",
      sizeRatio: 1.4,
      fraction: 0.5,
      packingFraction: 0.79,
      step: 0.2,
      method: "auto",
      sampler: "rectangle",
    },
    colouring: "displacement",
  },
  million: {
    label: "A million disks",
    settings: { ...PAPER, lattice: "931x1076", density: 0.86, step: 0.3, method: "auto" },
    colouring: "order",
  },
} satisfies Record<string, Preset>;
