// A microscope's pixel size and frame interval. They only scale the charts, so nothing is measured again.
import type { JSX } from "preact";
import { unlessRefused } from "../../support/errors.js";
import { typedNumber } from "../../support/typed-numbers.js";
import { between, validated } from "../../support/validation.js";
import { TextField } from "../controls/fields.js";
import { shown } from "../files/state.js";
import { tabSignal } from "../tab-signal.js";

const SCALES = {
  pixel: { label: "Pixel size (µm)", placeholder: "for axes in µm", schema: between("The pixel size", 1e-9, 1e9) },
  interval: {
    label: "Frame interval (s)",
    placeholder: "for lags in seconds",
    schema: between("The frame interval", 1e-18, 1e9),
  },
};
type Scale = keyof typeof SCALES;

/** They are one file's, and the next begins without them. */
const typed = tabSignal<Partial<Record<Scale | "file", string>>>("calibration", {});
const textsNow = (): typeof typed.value => (typed.value.file === shown.value?.file ? typed.value : {});

function read(scale: Scale): { value?: number; error?: string } {
  const [text, { schema }] = [textsNow()[scale], SCALES[scale]];
  return unlessRefused(
    () => (text ? { value: validated(schema, typedNumber(text, schema)) } : {}),
    ({ message }) => ({ error: message }),
  );
}

export const frameInterval = (): number | undefined => read("interval").value;

/** The unit of the charts' lengths, and how many of it one of the file's is. */
export function lengthUnit(): { unit: string; size: number } {
  const { value } = read("pixel");
  return value ? { unit: "µm", size: value } : { unit: "file units", size: 1 };
}

export function ScaleField({ scale }: { scale: Scale }): JSX.Element {
  const { label, placeholder, schema } = SCALES[scale];
  return (
    <TextField
      label={label}
      value={textsNow()[scale] ?? ""}
      placeholder={placeholder}
      read={(text) => typedNumber(text, schema)}
      error={read(scale).error}
      onCommit={(text) => {
        typed.value = { ...textsNow(), file: shown.peek()?.file, [scale]: text };
      }}
    />
  );
}
