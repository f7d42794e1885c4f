// Shows a document's text in Markdown as nothing but text.

import { isPairAt } from "#core/tree";

export function abridged(text: string, length: number): string {
  if (text.length <= length) return text;
  return `${text.slice(0, isPairAt(text, length - 1) ? length - 1 : length)}…`;
}

/** Keeps its line breaks, and loses the indentation that would make a code block. */
export function markdownText(text: string): string {
  const lines = text.replace(/[!-/:-@[-`{-~]/g, "\\$&").split(/\r\n?|\n/);
  return lines.map((line) => line.trim()).join("  \n");
}

export function markdownCode(text: string, language = "text"): string {
  const longest = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
  const fence = "`".repeat(longest + 1);
  return `${fence}${language}\n${text}\n${fence}`;
}
