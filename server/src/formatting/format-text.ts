// Minify and Format as XML, which work on any text, whatever the language of its document.

import { printNode, type FormatStyle } from "#core/print";
import { FORMAT_TEXT_REQUEST, type FormatTextParams, type FormatTextResult } from "#core/protocol";
import {
  columnAfter,
  firstChildOfKind,
  Id,
  Kind,
  skipSpace,
  skipSpaceBack,
  type Limits,
} from "#core/tree";
import type { Feature } from "../host/feature.js";
import { misreadingOf } from "../host/misreading.js";
import { parseFile } from "../host/parse-file.js";
import { editorStyle } from "./editor-style.js";
import { unescapedXml } from "./escaped.js";
import { obstacleIn, verbatimRoot } from "./obstacles.js";
import { smallEdits } from "./small-edits.js";

function formatText(
  params: FormatTextParams,
  style: FormatStyle,
  limits: Limits,
): FormatTextResult {
  const { selection, minify } = params;
  // The whitespace around a selection belongs to the text around it.
  const start = selection ? skipSpace(params.text, 0) : 0;
  const end = selection
    ? Math.max(start, skipSpaceBack(params.text, params.text.length))
    : params.text.length;
  const text = params.text.slice(start, end);
  const before = (selection?.lineStart ?? "") + params.text.slice(0, start);
  const lines = before.split(/\r\n?|\n/);
  const parsed = parseFile(selection ? "" : params.uri, text, limits);
  const obstacle = obstacleIn(parsed, (selection?.line ?? 0) + lines.length);
  if (obstacle) return { edits: [], reason: obstacle, isXml: /^\s*<[^\s<>]/.test(text) };

  const size = style.indentSize || 1;
  const depth = Math.floor(
    columnAfter(/^[ \t]*/.exec(lines[lines.length - 1])?.[0] ?? "", size) / size,
  );
  const finalNewline = selection || minify ? undefined : style.finalNewline;
  const printed = printNode(parsed.store, Id.Document, minify ? -1 : depth, {
    ...style,
    finalNewline,
  });
  const edits = smallEdits(text, selection ? printed.slice(skipSpace(printed, 0)) : printed);
  return {
    edits: edits.map((edit) => ({ ...edit, start: start + edit.start, end: start + edit.end })),
    reason: verbatimRoot(parsed.store, style),
    isXml: firstChildOfKind(parsed.store, Id.Document, Kind.Element) !== Id.None,
  };
}

export const formatAnyText: Feature = (context) => {
  context.connection.onRequest(FORMAT_TEXT_REQUEST, async (params: FormatTextParams) => {
    const { style, limits, fault } = await editorStyle(context, params.uri, params.options);
    if (fault) return { edits: [], reason: fault };
    const whole = context.documents.texts.get(params.uri)?.getText() ?? params.text;
    const misreading = await misreadingOf(context, params.uri, whole);
    if (misreading) return { edits: [], reason: misreading.message };
    const unescaped = params.minify ? undefined : unescapedXml(params.text, limits);
    if (unescaped !== undefined) return { edits: [], reason: "The XML is escaped.", unescaped };
    return formatText(params, params.reindent ? { ...style, text: "reindent" } : style, limits);
  });
  return {};
};
