// LSP's snippet syntax, as far as the features use it: `$1`, `$0` and escaped text.

/** Text that a snippet inserts as it stands. */
export function escapeSnippet(text: string): string {
  return text.replace(/[$\\}]/g, "\\$&");
}

/** What a snippet inserts, for a client that knows no snippets. */
export function snippetText(snippet: string): string {
  return snippet.replace(/\\([$\\}])|\$\d+/g, "$1");
}
