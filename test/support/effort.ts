// For the files that run in both suites: what `npm test` does of them, and what `npm run validate` does.
const VALIDATING = Boolean(process.env.VALIDATING);

/** A count of cases, of which the quick suite takes a fifth. */
export const cases = (full: number) => (VALIDATING ? full : Math.ceil(full / 5));

/** Whether the window draws with WebGPU, which is slow in software, or with Canvas 2D. */
export const WITH_GPU = VALIDATING;

/** Whether `npm run validate` was given `--long`, for the checks that take too long for CI. */
export const LONG = Boolean(process.env.VALIDATING_LONG);
