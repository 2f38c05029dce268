import type { JSX } from "preact";
import { useEffect, useId, useRef, useState } from "preact/hooks";
import { toDensity } from "../../geometry/density.js";
import { typeset } from "../../support/numbers.js";

/** A key that is held down makes one change, not dozens. */
const SETTLING_MILLISECONDS = 250;

interface SliderProps {
  epsilon: number;
  /** The slider is linear in −log₁₀ ε. */
  decades: { min: number; max: number; step: number };
  /** What lies at its two ends. */
  ends: readonly [string, string];
  /** Once that has settled, the slider shows `epsilon` again. */
  onChange(epsilon: number): Promise<unknown>;
  /** For a slider under a field that has the label and the value. */
  bare?: boolean;
}

export function DensitySlider({ epsilon, decades, ends, onChange, bare }: SliderProps): JSX.Element {
  const id = useId();
  const [wanted, setWanted] = useState<number>();
  const timer = useRef<number | undefined>(undefined);
  useEffect(() => () => clearTimeout(timer.current), []);
  const valueIn = ({ target }: Event): number =>
    Number((10 ** -(target as HTMLInputElement).valueAsNumber).toPrecision(3));
  const release = (event: Event): void => {
    const value = valueIn(event);
    const settle = (): void => setWanted((latest) => (latest === value ? undefined : latest));
    clearTimeout(timer.current);
    timer.current = window.setTimeout(() => onChange(value).finally(settle), SETTLING_MILLISECONDS);
  };

  const shown = wanted ?? epsilon;
  const place = -Math.log10(Math.max(shown, 10 ** -decades.max));
  const [rho, gap] = [`ρ = ${toDensity("epsilon", shown).toFixed(place > 3 ? 5 : 4)}`, `ε = ${typeset(shown, 3)}`];
  const [low, high] = bare && wanted !== undefined ? [rho, gap] : ends;
  return (
    <div class="density">
      {!bare && (
        <>
          <label for={id}>Density</label>
          <p data-testid="density">
            <span>{rho}</span> <span>{gap}</span>
          </p>
        </>
      )}
      <input
        id={id}
        type="range"
        {...decades}
        value={place.toFixed(2)}
        aria-label={bare ? "Expand or compress" : undefined}
        aria-valuetext={`${rho}, ${gap}`}
        onInput={(event) => setWanted(valueIn(event))}
        onChange={release}
      />
      <span class="note">{low}</span>
      <span class="note">{high}</span>
    </div>
  );
}
