/** Something that the user asked for can't be done. The message names the cause and, where there is one, the remedy. */
export class InputError extends Error {
  override readonly name = "InputError";

  /**
   * `setting` names the option at fault, so that a form can show the message beside its field. A message that names a
   * flag or a command comes with the words to use `inWindow`.
   */
  constructor(
    message: string,
    readonly setting?: string,
    readonly inWindow?: string,
  ) {
    super(message);
  }
}

/** What `work` gives or, if it ends in an InputError, what `otherwise` makes of that. */
export function unlessRefused<T, U>(work: () => T, otherwise: (refusal: InputError) => U): T | U {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError) return otherwise(error);
    throw error;
  }
}

/** Does `work`, and has `reword` say more exactly where its refusal applies. */
export function reworded<T>(work: () => T, reword: (message: string) => string): T {
  return unlessRefused(work, (refusal) => {
    refusal.message = reword(refusal.message);
    throw refusal;
  });
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function windowMessageOf(error: unknown): string {
  return (error instanceof InputError && error.inWindow) || messageOf(error);
}
