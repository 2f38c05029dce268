// Whatever takes time in proportion to the number of disks, away from the controls.
import { cutoffBonds, localOrder } from "../../analysis/order.js";
import type { Picture, SystemInfo } from "../../protocol/lane.js";
import { fromFractions } from "../../protocol/picture.js";
import { COLOURINGS, type Range, type Survey } from "./colourings.js";
import type { Painting, Scene } from "./painter.js";
import { SHADES, shadeOf } from "./palette.js";
import { drawDisks } from "./raster.js";

export interface Shading {
  /** Each disk's place in the palette, padded to whole words. */
  shades: Uint8Array<ArrayBuffer>;
  range?: Range;
}

export interface Answers {
  shade: Shading;
  paint: Painting;
}

/** The system and the picture come only when they have changed. */
export type Request = { task: keyof Answers } & Partial<Scene> & Omit<Scene, "system" | "picture">;

const canvas = new OffscreenCanvas(1, 1);
const context = canvas.getContext("2d", { willReadFrequently: true }) as OffscreenCanvasRenderingContext2D;
let system: SystemInfo;
let survey: Survey;
let shading: (Shading & Pick<Scene, "colouring">) | undefined;

function once<T>(make: () => T): () => T {
  let made: T | undefined;
  return () => (made ??= make());
}

function surveyOf(picture: Picture): Survey {
  const { n, box, radii } = system;
  const configuration = once(() => ({
    box,
    positions: fromFractions(picture.positions, box),
    radii: new Float64Array(radii),
  }));
  const order = once(() => localOrder(n, cutoffBonds(configuration())));
  return {
    picture,
    get configuration() {
      return configuration();
    },
    get psi6() {
      return order().psi6;
    },
    get neighbours() {
      return order().neighbours;
    },
  };
}

/** Weighting each disk's ψ6 by its bonds counts every bond twice, above and below. */
function phi6Of({ psi6, neighbours }: Survey): number | null {
  let [re, im, ends] = [0, 0, 0];
  for (let i = 0; i < neighbours.length; i++) {
    re += neighbours[i] * psi6[2 * i];
    im += neighbours[i] * psi6[2 * i + 1];
    ends += neighbours[i];
  }
  return ends > 0 ? Math.min(1, Math.hypot(re, im) / ends) : null;
}

function shade({ colouring, sharedRange }: Scene): Shading {
  if (shading?.colouring === colouring && !sharedRange) return shading;
  const scheme = COLOURINGS[colouring];
  const values = scheme.values(survey);
  const meanArea = (survey.picture.totalArea ?? 0) / system.n;
  const phi6 = colouring === "order" ? phi6Of(survey) : null;
  const range = values && (sharedRange ?? scheme.range({ system, values, meanArea, phi6 }));
  const shades = new Uint8Array(4 * Math.ceil(system.n / 4)).fill(SHADES);
  if (values && range) for (let i = 0; i < system.n; i++) shades[i] = shadeOf(values[i], range);
  shading = { colouring, shades, range };
  return shading;
}

function paint(scene: Scene): Painting {
  const { shades, range } = shade(scene);
  const { accepted, totalArea } = scene.picture;
  Object.assign(canvas, { width: scene.view.width, height: scene.view.height });
  drawDisks(context, scene, shades);
  return {
    image: canvas.transferToImageBitmap(),
    range,
    readings: { backEnd: "canvas", accepted, phi6: phi6Of(survey), kernelArea: totalArea, unresolved: false },
  };
}

self.onmessage = ({ data: request }: MessageEvent<Request>) => {
  system = request.system ?? system;
  if (request.picture) [survey, shading] = [surveyOf(request.picture), undefined];
  const scene = { ...request, system, picture: survey.picture };
  if (request.task === "shade") self.postMessage(shade(scene));
  else {
    const painting = paint(scene);
    self.postMessage(painting, { transfer: [painting.image] });
  }
};
