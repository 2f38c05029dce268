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

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function windowMessageOf(error: unknown): string {
  return (error instanceof InputError && error.inWindow) || messageOf(error);
}
