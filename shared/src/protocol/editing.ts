import type { DocumentId, Position, Range, TextEdit } from "./positions.js";

/** What a client may say of itself in `capabilities.experimental.xylemEditing`. */
export interface EditingCapabilities {
  /** It sends `xylem/closeTag`, so the server does not close tags through on-type formatting. */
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

/**
 * Takes `CursorsParams`, each position just after a typed `>` or `</`. Answers a `SnippetEdit` for
 * every position, or none at all if no tag needs closing.
 */
export const CLOSE_TAG_REQUEST = "xylem/closeTag";

/** Takes `CursorsParams`. Answers a `Position` for each, or `null` where there is nowhere to go. */
export const MATCHING_TAG_REQUEST = "xylem/matchingTag";

/** Takes `WrapParams`. Answers `SnippetEdit`s that share one placeholder for the name. */
export const WRAP_REQUEST = "xylem/wrap";

export interface WrapParams extends SelectionsParams {
  /** One level of indentation. */
  indent: string;
}

/** Takes `SelectionsParams`. */
export const REMOVE_TAGS_REQUEST = "xylem/removeTags";

export type RemoveTagsResult = TextEdit[];

/** Both take `TextsParams` and answer a string for each text. They need no open document. */
export const ESCAPE_REQUEST = "xylem/escape";
export const UNESCAPE_REQUEST = "xylem/unescape";

export interface TextsParams {
  texts: string[];
}
