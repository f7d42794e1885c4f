import type { Replacement } from "#core/tree";

export function insertion(at: number, text: string): Replacement {
  return { start: at, end: at, text };
}

/** Applies edits that do not overlap. Line breaks are kept, so that libxml2's lines hold. */
export function rewrite(text: string, edits: readonly Replacement[]): string {
  const pieces: string[] = [];
  let at = 0;
  for (const edit of [...edits].sort((one, other) => one.start - other.start)) {
    const breaks = text.slice(edit.start, edit.end).replace(/[^\n]+/g, "");
    pieces.push(text.slice(at, edit.start), edit.text, breaks);
    at = edit.end;
  }
  return pieces.join("") + text.slice(at);
}

/** The text is decoded already and reaches libxml2 as UTF-8, whatever it declares. */
export function asUtf8(text: string): string {
  return text.replace(/^(<\?xml\s[^>]*?encoding\s*=\s*)(["'])[^"']*\2/, '$1"UTF-8"');
}

export function escapeValue(value: string): string {
  return value.replace(/[&<"']/g, (character) => `&#${character.charCodeAt(0)};`);
}
