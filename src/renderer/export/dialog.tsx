// Asks what to make of a stage, and shows how far that has got.
import type { JSX } from "preact";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import { InputError, messageOf, unlessRefused } from "../../support/errors.js";
import { counted, short } from "../../support/numbers.js";
import { typedNumber } from "../../support/typed-numbers.js";
import { Segments, TextField } from "../controls/fields.js";
import { useEscape } from "../controls/keys.js";
import { useLatest } from "../hooks.js";
import type { View } from "../picture/camera.js";
import type { RenderLoop } from "../picture/render-loop.js";
import { type FilmSchedule, type Footage, FRAME_RATE, type Offer, SPACING_NAMES } from "./footage.js";
import { type MovieProgress, movieSchema, saveMovie } from "./movie.js";
import { savePng, saveSvg } from "./pictures.js";
import { fittingSize, type Size } from "./sheet.js";
import { MOST_CIRCLES } from "./svg.js";
import "../style/export.css";

const KINDS = { png: "PNG", svg: "SVG", movie: "Movie" } as const;
type Kind = keyof typeof KINDS;
type Form = Size & FilmSchedule;
type Field = Exclude<keyof Form, "spacing">;
/** Numbers stay as they were typed, so that one that is refused can't give way to the one before it. */
type Edits = Partial<Record<Field, string> & Pick<Form, "spacing">>;

const FIELDS: Record<Kind, Field[]> = {
  png: ["width", "height"],
  svg: [],
  movie: ["width", "height", "from", "to", "frames"],
};

/** Of the longer side. */
const USUAL_PIXELS = { png: 3000, svg: 1000, movie: 1080 };

interface DialogProps {
  loop: RenderLoop;
  footage?: Footage;
  onClose(): void;
}

function numberIn(name: Field, text: string): number {
  return unlessRefused(
    () => typedNumber(text, movieSchema.shape[name]),
    ({ message }) => {
      throw new InputError(message, name);
    },
  );
}

function formOf(usual: Form, { spacing = usual.spacing, ...texts }: Edits): Form {
  const numbers = Object.entries(texts).map(([name, text]) => [name, numberIn(name as Field, text)]);
  return { ...usual, spacing, ...Object.fromEntries(numbers) };
}

/** Nothing while the number of frames is in doubt. */
function noteOn(offer: Offer, usual: Form, edits: Edits): string {
  const form = unlessRefused(
    () => formOf(usual, edits),
    () => undefined,
  );
  return form && form.frames > 0
    ? `It plays for ${short(form.frames / FRAME_RATE, 3)} seconds. ${offer.remark(form)}`
    : "";
}

export function ExportDialog({ loop, footage, onClose }: DialogProps): JSX.Element {
  const dialog = useRef<HTMLDialogElement>(null);
  const [kind, setKind] = useState<Kind>("png");
  const [{ offer, refusal }, setOffered] = useState<{ offer?: Offer; refusal?: unknown }>({});
  const [edits, setEdits] = useState<Edits>({});
  const [work, setWork] = useState<{ stop: AbortController; progress?: MovieProgress }>();
  const [outcome, setOutcome] = useState<{ error?: unknown; cancelled?: boolean }>({});
  const usual = { ...fittingSize(loop.view.peek() as View, USUAL_PIXELS[kind]), ...offer } as Form;
  const latest = useLatest({ usual, edits, work });

  useLayoutEffect(() => dialog.current?.showModal(), []);
  useEffect(() => {
    const release = footage?.hold();
    footage?.offer().then(
      (offer) => setOffered({ offer }),
      (refusal) => setOffered({ refusal }),
    );
    return () => {
      latest.current.work?.stop.abort();
      release?.();
    };
  }, [footage, latest]);
  const cancel = (): void => (work ? work.stop.abort() : onClose());
  useEscape(true, cancel);

  const make = (stop: AbortController): Promise<void> => {
    const form = formOf(latest.current.usual, latest.current.edits);
    if (kind !== "movie" || !footage || !offer) return (kind === "svg" ? saveSvg : savePng)(loop, form, stop.signal);
    const onProgress = (progress: MovieProgress): void => setWork({ stop, progress });
    return saveMovie(loop, { ...form, footage, unit: offer.unit, onProgress }, stop.signal);
  };
  const save = async (): Promise<void> => {
    const stop = new AbortController();
    setWork({ stop });
    setOutcome({});
    try {
      await make(stop);
      onClose();
    } catch (error) {
      setOutcome(stop.signal.aborted ? { cancelled: true } : { error });
      setWork(undefined);
    }
  };

  const edit = (change: Edits): void => {
    setEdits((before) => ({ ...before, ...change }));
    setOutcome({});
  };
  const choose = (next: Kind): void => {
    setKind(next);
    setEdits({});
    setOutcome({});
  };
  const fields = kind === "movie" && !offer ? [] : FIELDS[kind];
  const error = outcome.error ?? (kind === "movie" ? refusal : undefined);
  // A refusal stands under its field if that is in view, and otherwise above the buttons.
  const blamed = fields.find((name) => error instanceof InputError && error.setting === name);
  const field = (name: Field, label: string): JSX.Element => (
    <TextField
      label={label}
      value={edits[name] ?? String(usual[name])}
      read={(text) => numberIn(name, text)}
      error={blamed === name ? messageOf(error) : undefined}
      onCommit={(text) => edit({ [name]: text })}
    />
  );
  const progress = work?.progress;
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
        {kind === "svg" && (
          <p class="note">A circle for each disk in view, up to {counted(MOST_CIRCLES)}, with the legend.</p>
        )}
        {kind === "movie" && !offer && !error && <p class="note">Looking at what there is to film…</p>}
        {fields.length > 0 && (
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
              value={edits.spacing ?? usual.spacing}
              options={SPACING_NAMES}
              onChange={(spacing) => edit({ spacing })}
            />
            <p class="note">{noteOn(offer, usual, edits)}</p>
          </>
        )}
      </fieldset>
      {work && <progress aria-label="Export" value={progress && progress.done / progress.of} />}
      <p class="note" role="status">
        {progress
          ? `${progress.task} ${progress.done} of ${progress.of}`
          : outcome.cancelled && "Cancelled. No file was written."}
      </p>
      {error !== undefined && !blamed && (
        <p class="error" role="alert">
          {messageOf(error)}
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
