/** History drops its oldest entries past either of these. */
export const HISTORY_ENTRIES = 1000;
export const HISTORY_BYTES: number = 64 * 2 ** 20;

/** The largest WebSocket message or request body, other than a session. */
export const MESSAGE_BYTES: number = 2 ** 20;

/** The most characters that one request may type. */
export const TYPED_CHARACTERS = 10_000;

/** The longest string that the page edits. With every character escaped, it still fits in a message. */
export const EDITED_CHARACTERS = 150_000;

/** A page that leaves this much unread is disconnected. It gets everything afresh when it is back. */
export const UNREAD_BYTES: number = 64 * 2 ** 20;

/** The longest answer to a coding agent. */
export const ANSWER_CHARACTERS = 8000;

export const PAGES = 16;
export const ERRORS_KEPT = 100;
export const MUTED_COMPONENTS = 100;

/** The most clicks and keys that "Copy as test" remembers. */
export const RECORDED_STEPS = 5000;
