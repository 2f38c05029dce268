import type { JSX } from "preact";
import type { RunList } from "../../protocol/runs.js";
import { counted, typeset } from "../../support/numbers.js";
import { IconButton } from "../controls/icons.js";
import { change, useList } from "../kept/lists.js";
import { ResumeButton } from "./resume.js";

/** One that is in use may be cut off next, or again if an attempt to resume it fails. */
const isUnsettled = ({ runs }: RunList): boolean => runs.some(({ state }) => state === "crashed" || state === "busy");

/** Offers each run that Hexcage ended without closing, until it is resumed, dismissed or deleted on any page. */
export function CrashOffer(): JSX.Element | null {
  const [run, ...others] = useList("runs", isUnsettled)?.runs.filter(({ state }) => state === "crashed") ?? [];
  if (!run) return null;
  const { name, title, facts } = run;
  return (
    <div key={name} class="banner" role="alert">
      <p>
        The run <bdi>{title ?? name}</bdi> was cut off
        {facts && `: ${counted(facts.n)} disks, saved at sweep ${typeset(facts.reached)}`}.
        {others.length > 0 && ` So ${others.length === 1 ? "was one other" : `were ${others.length} others`}.`}
      </p>
      <ResumeButton primary run={run} label="Resume it" />
      <IconButton
        icon="close"
        label="Dismiss, and leave it under Runs"
        onClick={() => change("dismissCrash", { name })}
      />
    </div>
  );
}
