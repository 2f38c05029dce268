/** Electron prints this line once the page has loaded. It tells the launcher a failed start from a later crash. */
export const WINDOW_OPEN = "The Hexcage window is open.";

/** The launcher sets this variable, and starts Electron again if that exits with the code. */
export const LAUNCHED = "HEXCAGE_LAUNCHED";
export const RESTART_CODE = 75;

/** The event by which the desktop shell has the page show a message. Its `detail` is the text. */
export const SHELL_NOTICE = "hexcage-notice";
