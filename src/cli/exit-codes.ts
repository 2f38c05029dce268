/** A run that a signal stops exits with 128 plus the signal's number. */
export const EXIT_CODES = { incomplete: 1, badInput: 2 } as const;
