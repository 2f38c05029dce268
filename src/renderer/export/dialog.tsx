// Asks what to make of a stage, and shows how far that has got.
import type { JSX } from "preact";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import { InputError, messageOf } from "../../support/errors.js";
import { counted, short } from "../../support/numbers.js";
import { parseNumber, Segments, TextField } from "../controls/fields.js";
import { useEscape } from "../controls/keys.js";
import { download } from "../download.js";
import { useLatest } from "../hooks.js";
import type { View } from "../picture/camera.js";
import type { RenderLoop } from "../picture/render-loop.js";
import { FRAME_RATE, type Made, makeMovie, makePng, makeSvg } from "./exports.js";
import { type FilmSchedule, type Footage, type Offer, SPACING_NAMES } from "./footage.js";
import { fittingSize, type Size } from "./sheet.js";
import { MOST_CIRCLES } from "./svg.js";
import "../style/export.css";

const KINDS = { png: "PNG", svg: "SVG", movie: "Movie" } as const;
type Kind = keyof typeof KINDS;
type Form = Size & FilmSchedule;

/** Of the longer side. */
const USUAL_PIXELS = { png: 3000, svg: 1000, movie: 1080 };

interface DialogProps {
  loop: RenderLoop;
  footage?: Footage;
  onClose(): void;
}

export function ExportDialog({ loop, footage, onClose }: DialogProps): JSX.Element {
  const dialog = useRef<HTMLDialogElement>(null);
  const [kind, setKind] = useState<Kind>("png");
  const [offer, setOffer] = useState<Offer>();
  const [edits, setEdits] = useState<Partial<Form>>({});
  const [work, setWork] = useState<{ stop: AbortController; done?: number }>();
  const [outcome, setOutcome] = useState<{ error?: unknown; cancelled?: boolean }>({});
  const form = { ...fittingSize(loop.view.peek() as View, USUAL_PIXELS[kind]), ...offer, ...edits } as Form;
  const latest = useLatest({ form, work });

  useLayoutEffect(() => dialog.current?.showModal(), []);
  useEffect(() => {
    const release = footage?.hold();
    footage?.offer().then(setOffer, (error) => setOutcome({ error }));
    return () => {
      latest.current.work?.stop.abort();
      release?.();
    };
  }, [footage, latest]);
  const cancel = (): void => (work ? work.stop.abort() : onClose());
  useEscape(true, cancel);

  const make = (stop: AbortController): Promise<Made> => {
    const { form } = latest.current;
    if (kind !== "movie" || !footage || !offer) return (kind === "svg" ? makeSvg : makePng)(loop, form, stop.signal);
    const onFrame = (done: number): void => setWork({ stop, done });
    return makeMovie(loop, { ...form, footage, unit: offer.unit, onFrame }, stop.signal);
  };
  const save = async (): Promise<void> => {
    const stop = new AbortController();
    setWork({ stop });
    setOutcome({});
    try {
      const { extension, contents } = await make(stop);
      stop.signal.throwIfAborted();
      download(`disks-${loop.colouring.peek()}${extension}`, contents);
      onClose();
    } catch (error) {
      setOutcome(stop.signal.aborted ? { cancelled: true } : { error });
      setWork(undefined);
    }
  };

  const edit = (change: Partial<Form>): void => {
    setEdits((before) => ({ ...before, ...change }));
    setOutcome({});
  };
  const choose = (next: Kind): void => {
    setKind(next);
    setEdits({});
    setOutcome({});
  };
  const blamed = outcome.error instanceof InputError ? outcome.error.setting : undefined;
  const field = (name: Exclude<keyof Form, "spacing">, label: string): JSX.Element => (
    <TextField
      label={label}
      value={Number.isNaN(form[name]) ? "" : String(form[name])}
      error={blamed === name ? messageOf(outcome.error) : undefined}
      onCommit={(text) => edit({ [name]: parseNumber(text) })}
    />
  );
  const { movie: _, ...stills } = KINDS;
  return (
    <dialog
      ref={dialog}
      class="card export"
      aria-label="Export the picture"
      onCancel={(event) => event.preventDefault()}
    >
      <h2>Export the picture</h2>
      <fieldset disabled={Boolean(work)}>
        <Segments<Kind> bare label="Kind of file" value={kind} options={footage ? KINDS : stills} onChange={choose} />
        {kind === "svg" ? (
          <p class="note">A circle for each disk in view, up to {counted(MOST_CIRCLES)}, with the legend.</p>
        ) : (
          <div class="pair">
            {field("width", "Width (pixels)")}
            {field("height", "Height (pixels)")}
          </div>
        )}
        {kind === "movie" && offer && (
          <>
            <div class="pair">
              {field("from", `From (${offer.unit})`)}
              {field("to", `To (${offer.unit})`)}
            </div>
            {field("frames", "Frames")}
            <Segments
              bare
              label="Spacing"
              value={form.spacing}
              options={SPACING_NAMES}
              onChange={(spacing) => edit({ spacing })}
            />
            <p class="note">
              It plays for {short(form.frames / FRAME_RATE, 3)} seconds. {!work && offer.remark(form)}
            </p>
          </>
        )}
      </fieldset>
      {work && <progress aria-label="Export" value={work.done && work.done / form.frames} />}
      <p class="note" role="status">
        {work?.done ? `Frame ${work.done} of ${form.frames}` : outcome.cancelled && "Cancelled. No file was written."}
      </p>
      {outcome.error !== undefined && !(blamed && blamed in form) && (
        <p class="error" role="alert">
          {messageOf(outcome.error)}
        </p>
      )}
      <div class="row">
        <span class="spacer" />
        <button type="button" onClick={cancel}>
          {work ? "Cancel" : "Close"}
        </button>
        <button type="button" class="primary" disabled={Boolean(work) || (kind === "movie" && !offer)} onClick={save}>
          {kind === "movie" ? "Record" : "Save"}
        </button>
      </div>
    </dialog>
  );
}
