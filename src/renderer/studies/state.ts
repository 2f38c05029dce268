// This tab's forms, and the kept study that it has open. They outlast a reload.
import { computed } from "@preact/signals";
import type { StudyName } from "../../studies/forms.js";
import { server } from "../connection.js";
import { change } from "../kept/lists.js";
import { tabSignal } from "../tab-signal.js";
import { draftOf, type StudyDraft, settingsOf } from "./draft.js";

const drafts = tabSignal<Partial<Record<StudyName, StudyDraft>>>("study drafts", {});

/** The kind of study, and any that is open: its folder's name, and the form that stands for it. */
export const chosen = tabSignal<{ study: StudyName; opened?: { name: string; draft: StudyDraft } } | undefined>(
  "study",
  undefined,
);
export const study = computed(() => chosen.value?.study ?? "relax");
export const draft = computed(() => drafts.value[study.value] ?? draftOf(study.value));

export function edit(next: StudyDraft): void {
  chosen.value ??= { study: study.peek() };
  drafts.value = { ...drafts.peek(), [study.peek()]: next };
}

/** Shows this kind's form, beside the list of all studies. */
export function choose(kind: StudyName): void {
  chosen.value = { study: kind };
}

export async function open(name: string): Promise<void> {
  const view = await server.call("study", { name });
  if (!view) return;
  const opened = { name, draft: draftOf(view.study, view.settings) };
  chosen.value = { study: view.study, opened };
  edit(opened.draft);
}

export async function start(): Promise<void> {
  const [kind, form] = [study.peek(), draft.peek()];
  const name = await change("startStudy", { study: kind, settings: settingsOf(kind, form) });
  chosen.value = { study: kind, opened: { name, draft: form } };
}
