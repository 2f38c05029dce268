/** Electron prints this line once the page has loaded. It tells the launcher a failed start from a later crash. */
export const WINDOW_OPEN = "The Hexcage window is open.";
