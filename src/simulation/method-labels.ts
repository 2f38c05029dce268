// How figures and the window tell the methods apart. A colour is an index into the palette.
export const COLOURS = { rfmc: 0, metropolis: 1, thinning: 2, observable: 4, neutral: 6 } as const;
export const METHOD_NAMES = { rfmc: "RFMC", metropolis: "Metropolis", thinning: "Thinning", auto: "Auto" } as const;
