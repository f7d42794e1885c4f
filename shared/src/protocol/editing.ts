import type { DocumentId, Position, Range } from "./positions.js";

/** What a client may say of itself in `capabilities.experimental.xylemEditing`. */
export interface EditingCapabilities {
  /** It sends `xylem/typing`, so the server does not close tags through on-type formatting. */
  closesTags?: boolean;
  /** The client's command that opens the completion list. */
  suggestCommand?: string;
  /** It draws `$(name)` in a completion label as an icon, unless a backslash precedes it. */
  labelIcons?: boolean;
}

export interface CursorsParams {
  textDocument: DocumentId;
  positions: Position[];
}

export interface SelectionsParams {
  textDocument: DocumentId;
  ranges: Range[];
}

/** An edit in LSP's snippet syntax. Its whitespace is meant as it stands. */
export interface SnippetEdit {
  range: Range;
  snippet: string;
}

/** What one key press put before the cursor. */
export interface Key {
  text: string;
  /** What the editor put after the cursor with it, such as a closing bracket. */
  after?: string;
}

/** The keys typed in a row at one cursor, and the offsets of all that stands for them by now. */
export interface Run {
  start: number;
  end: number;
  /** The first may be the indentation at which the typing began. */
  keys: Key[];
  /** Text that was there before, and that the run has grown over. */
  replaced: string;
}

/** Takes `TypingParams`. Answers a `Shown` for each run, or `null` about another version. */
export const TYPING_REQUEST = "xylem/typing";

export interface TypingParams {
  textDocument: DocumentId & { version: number };
  /** In document order. */
  runs: Run[];
  /** The same number for as long as the runs are the same ones, and nothing else has changed. */
  round: number;
}

/** What should stand in a run's place, on either side of the cursor. */
export interface Shown {
  before: string;
  after: string;
  /** How many characters beyond the run's end it replaces too. */
  reach: number;
  /** The cursor is where suggestions are worth showing. */
  suggests?: boolean;
}

/** Takes `CursorsParams`. Answers a `Position` for each, or `null` where there is nowhere to go. */
export const MATCHING_TAG_REQUEST = "xylem/matchingTag";

/** Takes `WrapParams`. Answers `WrapResult`. */
export const WRAP_REQUEST = "xylem/wrap";

export interface WrapParams extends SelectionsParams {
  /** One level of indentation. */
  indent: string;
}

export interface WrapResult {
  /** Their placeholders are the insides of the start tags. */
  edits: SnippetEdit[];
  /** For each new element, the offsets of its two names once the edits are made. */
  names: [Offsets, Offsets][];
}

export interface Offsets {
  start: number;
  end: number;
}

/** Both take `SelectionsParams`, and answer `TextEdit`s. */
export const TOGGLE_COMMENT_REQUEST = "xylem/toggleComment";
export const REMOVE_TAGS_REQUEST = "xylem/removeTags";

/** Both take `TextsParams` and answer a string for each text. They need no open document. */
export const ESCAPE_REQUEST = "xylem/escape";
export const UNESCAPE_REQUEST = "xylem/unescape";

export interface TextsParams {
  texts: string[];
}
