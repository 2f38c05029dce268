import { decode } from "fast-png";
import type { Page } from "playwright-core";
import { button, saved } from "./window.js";

/** A saved chart's size, the colour of its corner, and the share of its pixels that have a given colour. */
export async function printed(page: Page, title: string) {
  const png = await saved(button(page, `Save ${title} as PNG`));
  const { width, height, data, channels } = decode(png);
  const colourAt = (k: number) => (data[k] << 16) | (data[k + 1] << 8) | data[k + 2];
  const share = (colour: string, rows = height) => {
    const wanted = Number.parseInt(colour.slice(1), 16);
    let count = 0;
    for (let k = 0; k < rows * width * channels; k += channels) if (colourAt(k) === wanted) count++;
    return count / (rows * width);
  };
  return { size: [width, height], corner: [...data.subarray(0, channels)], share };
}
