// The slow view's box: each disk with its trial circle and its free region, and the points that have fallen.
import type { JSX } from "preact";
import { useId, useMemo } from "preact/hooks";
import { SLOW_SYSTEM, type Stretch } from "../../protocol/slow-motion.js";
import { borderLoops } from "../region/outline.js";
import type { SlowMoment } from "./side.js";

const IMAGES = [-1, 0, 1]
  .flatMap((across) => [-1, 0, 1].map((up) => [across, up]))
  .filter(([across, up]) => across || up);

function outlinesOf({ regions, positions }: Stretch): string[] {
  return regions.map((region, disk) =>
    borderLoops(region)
      .map(
        (loop) =>
          `M${loop.map(([x, y]) => [positions[2 * disk] + x, positions[2 * disk + 1] + y].map((value) => value.toFixed(3))).join(" ")}Z`,
      )
      .join(""),
  );
}

export function Disks({
  moment: { stretch, draw, landed, darts },
  label,
}: {
  moment: SlowMoment;
  label: string;
}): JSX.Element {
  const id = useId();
  const outlines = useMemo(() => outlinesOf(stretch), [stretch]);
  const { lx, ly } = stretch.box;
  const centres = outlines.map((_, disk) => stretch.positions.slice(2 * disk, 2 * disk + 2));
  const [dx, dy] = draw?.accepted && landed ? draw.displacement : [0, 0];
  return (
    <svg class="disks" viewBox={`0 ${-ly} ${lx} ${ly}`} role="img" aria-label={label}>
      <svg y={-ly} width={lx} height={ly} viewBox={`0 ${-ly} ${lx} ${ly}`} aria-hidden="true">
        <g transform="scale(1 -1)">
          <g id={id} class="period">
            {centres.map(([x, y], disk) => {
              const picked = disk === draw?.disk;
              return (
                <g key={disk}>
                  <circle
                    class={picked ? "disk picked" : "disk"}
                    cx={picked ? x + dx : x}
                    cy={picked ? y + dy : y}
                    r="1"
                  />
                  <circle class="trial" cx={x} cy={y} r={SLOW_SYSTEM.step} />
                </g>
              );
            })}
            <path class="free" d={outlines.join("")} />
            {darts.map(({ key, x, y, accepted }, k) => (
              <circle
                key={key}
                class={accepted ? "hit" : "miss"}
                cx={x}
                cy={y}
                r={k === darts.length - 1 && landed ? 0.11 : 0.05}
                opacity={Math.max(0.15, 1 - (darts.length - 1 - k) / (accepted ? 30 : 200)).toFixed(1)}
              />
            ))}
          </g>
          {IMAGES.map(([across, up]) => (
            <use key={`${across} ${up}`} href={`#${id}`} x={across * lx} y={up * ly} />
          ))}
        </g>
      </svg>
    </svg>
  );
}
