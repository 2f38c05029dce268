// From a picture to all that is drawn of it: the disks, the coarse field, or one fading into the other.

import { type ColourScale, type Range, type RangeFacts, rangeOf } from "../../analysis/colour-scale.js";
import type { SystemInfo } from "../../protocol/lane.js";
import type { CoarseField, Picture } from "../../protocol/picture.js";
import type { View } from "./camera.js";
import { CHANNELS, type Channel, scaleOf } from "./colourings.js";
import type { Highlights } from "./compose.js";
import { fieldImage, fieldValues } from "./field-image.js";
import {
  type DiskStyle,
  diskShare,
  fieldQuantity,
  gridOf,
  isChannel,
  type Needs,
  viewportOf,
} from "./level-of-detail.js";
import { magnificationFor, magnifiedPositions, SHRUNK, typicalMove } from "./motion.js";
import { type Drawing, footprintOf, type Painter, type Readings } from "./painter.js";
import { paletteOf, shadesOf } from "./palette.js";
import type { PictureRequest } from "./source.js";

/** The colour ranges of the disks and of the field, and the magnification, in place of ones fitted to each picture. */
export interface Scales {
  disks?: Range;
  coarse?: Range;
  magnification?: number;
}

export interface Scene extends DiskStyle {
  system: SystemInfo;
  picture: Picture;
  view: View;
  /** The colour of plain disks. */
  accent: string;
  /** A colour range that several stages share, in place of one fitted to this picture. */
  sharedRange?: Range;
  scales?: Scales;
}

interface Layer {
  scale: ColourScale;
  range: Range;
}

export interface StageFrame extends Scene {
  magnification: number;
  /** Where the picture's disks are drawn. `diskScale` is in pixels per mean radius. */
  places: Uint32Array;
  radii: Float32Array;
  diskScale: number;
  disks?: Layer & { image: ImageBitmap; drawing: Drawing };
  /** Once zoomed in to single disks, the last field stays, and fills what a fast drag uncovers. */
  coarse?: Layer & { image: OffscreenCanvas };
  /** From 0 where only the field shows to 1 where only disks do. */
  diskShare: number;
  /** From the latest picture that covered all disks. */
  readings?: Readings;
}

/** Disks of a pixel or less are made more opaque, or the gaps between them would wash out the legend's colours. */
const LARGEST_GAIN = 2;

/** The layer that the legend describes. */
export const leadingLayer = ({ disks, coarse, diskShare }: StageFrame): Layer | undefined =>
  diskShare < 0.5 ? coarse : disks;

/** What the GPU gets right. It knows nothing of the edge of a field of view. */
function channelsOf({ open }: SystemInfo, readings?: Readings): readonly Channel[] {
  return open ? [] : CHANNELS.filter((channel) => channel !== "area" || !readings?.unresolved);
}

/** Makes a stage's frames. It keeps the totals, the magnification and the last field, so that they don't flicker. */
export class FrameMaker {
  #totals?: { system: SystemInfo; readings: Readings };
  #last?: StageFrame;
  #coloured?: { field: CoarseField; key: string; layer: StageFrame["coarse"] };

  constructor(readonly painter: Painter) {}

  /** The picture that it needs to draw this view. */
  request(
    system: SystemInfo,
    view: View,
    needs: Omit<Needs, "measures" | "marked">,
    highlights: Highlights,
  ): PictureRequest {
    const { selected, marks, trails = [] } = highlights;
    const marked = [selected, marks?.disk, ...trails.map(({ disk }) => disk)].filter((disk) => disk !== undefined);
    const readings = this.#readingsOf(system);
    const measures = this.painter.measures ? channelsOf(system, readings) : undefined;
    const viewport = viewportOf(system, view, { ...needs, measures, marked, totals: needs.totals || !readings });
    return { viewport, moves: needs.motion !== "real" || trails.length > 0 };
  }

  /** Undefined if the device was lost, or the picture was requested for another colouring or zoom. */
  async make(scene: Scene): Promise<StageFrame | undefined> {
    const { system, picture, view, colouring } = scene;
    const loaded = await this.painter.load(system, picture);
    if (!loaded) return undefined;
    if (loaded.readings) this.#totals = { system, readings: loaded.readings };
    const readings = this.#readingsOf(system);
    const meanArea = (picture.totalArea ?? readings?.gpuArea ?? 0) / system.n;
    const facts = { system, meanArea, phi6: readings?.phi6 ?? null };
    const onGpu = this.painter.measures && isChannel(colouring) && channelsOf(system, readings).includes(colouring);
    const channel = onGpu ? colouring : undefined;

    const wanted = diskShare(system, view);
    const fresh = wanted < 1 ? await this.#coarse(scene, facts, channel) : undefined;
    const last = this.#last;
    const coarse = fresh ?? (last?.system === system && last.colouring === colouring ? last.coarse : undefined);
    const listed = !picture.subset || picture.subset.region !== undefined;
    const coloured = colouring === "plain" || channel || picture.values?.quantity === colouring;
    const drawable = listed && Boolean(coloured);
    const share = drawable ? (coarse ? wanted : 1) : 0;
    if (share === 0 && !coarse) return undefined;

    const frame = { ...scene, ...this.#moved(scene, share), coarse, diskShare: share, readings };
    const disks = share > 0 ? await this.#disks(frame, facts, channel) : undefined;
    if (share > 0 && !disks) return undefined;
    this.#last = { ...frame, disks };
    return this.#last;
  }

  #readingsOf(system: SystemInfo): Readings | undefined {
    return this.#totals?.system === system ? this.#totals.readings : undefined;
  }

  /** Lanes that share a range of displacements share their magnification too. */
  #moved(scene: Scene, share: number): Pick<StageFrame, "motion" | "magnification" | "places" | "radii" | "diskScale"> {
    const { system, picture, view, motion, sharedRange, scales } = scene;
    const { moves, positions: places } = picture;
    const radii = picture.subset?.radii ?? system.radii;
    const unmoved = { motion, magnification: 1, places, radii, diskScale: view.scale };
    if (motion === "real" || !moves || (motion === "magnified" && share === 0)) return { ...unmoved, motion: "real" };
    const before = sharedRange ? 0 : (this.#last?.magnification ?? 0);
    const magnification =
      scales?.magnification ?? magnificationFor(motion, sharedRange?.[1] ?? typicalMove(moves), view, before);
    if (motion === "arrows" || magnification <= 1) return { ...unmoved, magnification };
    const magnified = magnifiedPositions(system, picture, moves, magnification);
    return { ...unmoved, magnification, places: magnified, diskScale: SHRUNK * view.scale };
  }

  async #coarse(scene: Scene, facts: RangeFacts, channel?: Channel): Promise<StageFrame["coarse"]> {
    const { system, picture, view, colouring, accent } = scene;
    const given = scene.scales?.coarse ?? scene.sharedRange;
    const field =
      channel && !picture.subset ? await this.painter.coarsen?.(channel, gridOf(system, view)) : picture.field;
    if (field?.quantity !== fieldQuantity(colouring)) return undefined;
    const key = JSON.stringify([colouring, accent, given]);
    if (this.#coloured?.field !== field || this.#coloured.key !== key) {
      const [scale, values] = [scaleOf(colouring, true), fieldValues(field)];
      const range = given ?? rangeOf(scale, { ...facts, values });
      const [palette, { packingFraction }] = [paletteOf(scale, accent), system];
      const image = fieldImage(field, values, { colouring, palette, range, packingFraction });
      this.#coloured = { field, key, layer: { scale, range, image } };
    }
    return this.#coloured.layer;
  }

  async #disks(frame: StageFrame, facts: RangeFacts, channel?: Channel): Promise<StageFrame["disks"]> {
    const { system, picture, view, colouring, places, radii, diskScale } = frame;
    const scale = scaleOf(colouring, false);
    const values = colouring === "plain" || channel ? undefined : picture.values?.ofDisks;
    const range = frame.scales?.disks ?? frame.sharedRange ?? rangeOf(scale, { ...facts, values });
    const gain = Math.min(LARGEST_GAIN, 1 / system.packingFraction) * (view.scale / diskScale) ** 2;
    const drawing: Drawing = {
      ...footprintOf(diskScale, colouring === "plain" ? 1 : gain),
      view,
      places,
      radii,
      palette: paletteOf(scale, frame.accent),
      shades: channel ? { channel, range } : shadesOf(radii.length, values, range),
    };
    const image = await this.painter.draw(drawing);
    return image && { scale, range, image, drawing };
  }
}
