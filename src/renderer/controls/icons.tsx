import type { JSX } from "preact";

const PATHS = {
  play: "M5 3l8 5-8 5z",
  pause: "M5.5 3v10M10.5 3v10",
  step: "M3.5 3.5l6 4.5-6 4.5zM12.5 3v10",
  reset: "M3.2 6.2a5.2 5.2 0 1 1 .1 3.9M3 2.6v3.7h3.7",
  plus: "M8 3v10M3 8h10",
  minus: "M3 8h10",
  fit: "M2.5 6V2.5H6M10 2.5h3.5V6M13.5 10v3.5H10M6 13.5H2.5V10",
  camera: "M2 5h2.8L6 3h4l1.2 2H14v8H2zM8 6.7a2.1 2.1 0 1 0 .01 0",
  film: "M2 4.5h8.5v7H2zM10.5 7.2L14 5v6l-3.5-2.2",
  close: "M4 4l8 8M12 4l-8 8",
  dice: "M3 3h10v10H3zM6 6h.01M10 10h.01M10 6h.01M6 10h.01",
  theme: "M8 2.5a5.5 5.5 0 1 0 .01 0M8 2.5v11M8 5.2h4.5M8 8h5.3M8 10.8h4.5",
  enlarge: "M9.5 2.5h4v4M6.5 13.5h-4v-4M13.5 2.5L9 7M2.5 13.5L7 9",
  target: "M8 4a4 4 0 1 0 .01 0M8 1.5V5M8 11v3.5M1.5 8H5M11 8h3.5",
} as const;

const REPEATING: readonly string[] = ["step", "plus", "minus", "theme"] satisfies (keyof typeof PATHS)[];

interface IconButtonProps {
  icon: keyof typeof PATHS;
  label: string;
  /** Until a promise that it returns has settled, further presses are ignored. */
  onClick(): unknown;
  /** Every click counts, however quick. */
  repeats?: boolean;
  /** Prints the label beside the icon. */
  spelled?: boolean;
  primary?: boolean;
  disabled?: boolean;
  shortcut?: string;
}

export function IconButton({
  icon,
  label,
  spelled,
  primary,
  shortcut,
  repeats = REPEATING.includes(icon),
  ...rest
}: IconButtonProps): JSX.Element {
  return (
    <button
      type="button"
      class={`${spelled ? "" : "icon"} ${primary ? "primary" : ""}`}
      data-icon={icon}
      data-repeats={repeats || undefined}
      aria-label={label}
      title={shortcut ? `${label} (${shortcut})` : label}
      {...rest}
    >
      <svg viewBox="0 0 16 16" aria-hidden="true">
        <path d={PATHS[icon]} />
      </svg>
      {spelled && label}
    </button>
  );
}

export function PlayButton({ playing, onClick }: { playing: boolean; onClick(): void }): JSX.Element {
  const [icon, label] = playing ? (["pause", "Pause"] as const) : (["play", "Play"] as const);
  return <IconButton primary spelled repeats icon={icon} label={label} shortcut="Space" onClick={onClick} />;
}
