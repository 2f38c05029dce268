/** Told of each stage of a long piece of work, with the share of it that is done. */
export type OnProgress = (task: string, share: number) => void;
