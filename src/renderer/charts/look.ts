// The colours and the size of type that a chart is drawn with, on screen and in print.
import { signal } from "@preact/signals";
import { useMemo } from "preact/hooks";
import { PAPER_COLOURS, theme, themeColour } from "../theme.js";

export interface ChartLook {
  panel: string;
  text: string;
  muted: string;
  line: string;
  axis: string;
  fontSize: number;
}

/** Chart text grows with the page's, which grows on a projector. */
const fontSize = signal(11);
new ResizeObserver(() => {
  fontSize.value = Math.round(0.85 * Number.parseFloat(getComputedStyle(document.documentElement).fontSize));
}).observe(document.documentElement);

export function useScreenLook(): ChartLook {
  return useMemo(() => {
    const [panel, text, muted, line] = (["panel", "text", "muted", "line"] as const).map(themeColour);
    return { panel, text, muted, line, axis: line, fontSize: fontSize.value };
  }, [theme.value, fontSize.value]);
}

/** The type is 11.5 points on a sheet 7 inches wide. */
export const PRINT_LOOK: ChartLook = { ...PAPER_COLOURS, axis: PAPER_COLOURS.muted, fontSize: 16 };
