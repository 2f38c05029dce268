// A stage's buttons that save what it shows: as it is on the screen, or in another size or form.
import { useComputed } from "@preact/signals";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { IconButton } from "../controls/icons.js";
import { download } from "../download.js";
import type { RenderLoop } from "../picture/render-loop.js";
import { ExportDialog } from "./dialog.js";
import type { Footage } from "./footage.js";
import { pictureAsPng } from "./sheet.js";

export function ExportButtons({ loop, footage }: { loop: RenderLoop; footage?: Footage }): JSX.Element {
  const [open, setOpen] = useState(false);
  const empty = useComputed(() => !loop.frame.value).value;
  const save = async (): Promise<void> => {
    const frame = loop.frame.peek();
    if (frame) download(`disks-${frame.colouring}.png`, await pictureAsPng(frame, loop.highlights));
  };
  const more = footage
    ? ({ icon: "film", label: "Export a large picture or a movie" } as const)
    : ({ icon: "enlarge", label: "Export a large picture" } as const);
  return (
    <>
      <IconButton icon="camera" label="Save the picture as PNG" disabled={empty} onClick={save} />
      <IconButton {...more} disabled={empty} onClick={() => setOpen(true)} />
      {open && <ExportDialog loop={loop} footage={footage} onClose={() => setOpen(false)} />}
    </>
  );
}
