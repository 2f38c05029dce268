/** The event by which the desktop shell has the page show a message. Its `detail` is the text. */
export const SHELL_NOTICE = "hexcage-notice";
