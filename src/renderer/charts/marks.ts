// A dashed line at each of a figure's marks, with its label where there is room.
import type { Plugin } from "chart.js";
import type { Figure } from "../../support/figure.js";
import { FONT_FAMILY } from "../theme.js";
import type { ChartLook } from "./look.js";

export function marksPlugin(current: () => Figure["marks"], look: ChartLook): Plugin<"line"> {
  return {
    id: "marks",
    afterDatasetsDraw({ ctx, scales: { x }, chartArea: { left, right, top, bottom } }) {
      const size = look.fontSize - 1;
      ctx.save();
      Object.assign(ctx, {
        font: `${size}px ${FONT_FAMILY}`,
        textAlign: "left",
        textBaseline: "bottom",
      });
      let next = Infinity;
      // The latest first, since it is the one whose label matters most.
      for (const mark of current()?.toReversed() ?? []) {
        const at = Math.round(x.getPixelForValue(mark.x)) + 0.5;
        if (!(at >= left && at <= right + 1)) continue;
        ctx.setLineDash([3, 3]);
        ctx.beginPath();
        ctx.moveTo(at, top);
        ctx.lineTo(at, bottom);
        Object.assign(ctx, { strokeStyle: look.muted, lineWidth: 1 }).stroke();
        if (at > next - 2.6 * size) continue;
        ctx.save();
        ctx.setLineDash([]);
        // On the side of what the change led to, if that has room.
        ctx.translate(at + 1.4 * size < Math.min(right, next) ? at + 1.3 * size : at - 1, bottom - 8);
        next = at;
        ctx.rotate(-Math.PI / 2);
        Object.assign(ctx, { strokeStyle: look.panel, lineWidth: 3 }).strokeText(mark.label, 0, 0);
        Object.assign(ctx, { fillStyle: look.text }).fillText(mark.label, 0, 0);
        ctx.restore();
      }
      ctx.restore();
    },
  };
}
