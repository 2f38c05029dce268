import type { JSX } from "preact";
import { useId } from "preact/hooks";
import { toDensity } from "../../simulation/geometry/density.js";
import { typeset } from "../../support/numbers.js";

/** The slider is linear in −log₁₀ ε. It begins in the fluid, at the thinnest lattice that still has bonds for φ6. */
const DECADES = { min: 0.4, max: 4, step: 0.05 };

export function DensitySlider({
  epsilon,
  onChange,
}: {
  epsilon: number;
  onChange(epsilon: number): void;
}): JSX.Element {
  const id = useId();
  const decades = -Math.log10(epsilon);
  const [rho, gap] = [
    `ρ = ${toDensity("epsilon", epsilon).toFixed(decades > 3 ? 5 : 4)}`,
    `ε = ${typeset(epsilon, 3)}`,
  ];
  return (
    <div class="density">
      <label for={id}>Density</label>
      <p data-testid="race-density">
        <span>{rho}</span> <span>{gap}</span>
      </p>
      <input
        id={id}
        type="range"
        {...DECADES}
        value={decades.toFixed(2)}
        aria-valuetext={`${rho}, ${gap}`}
        onInput={({ currentTarget }) => onChange(Number((10 ** -currentTarget.valueAsNumber).toPrecision(3)))}
      />
      <span class="note">fluid</span>
      <span class="note">near close packing</span>
    </div>
  );
}
