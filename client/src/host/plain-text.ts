// Text from a document or an error must stay text wherever VS Code shows it.

/** Keeps `$(name)` from turning into an icon in a quick pick or the status bar. */
export function withoutIcons(text: string): string {
  return text.replace(/\$\([a-z0-9-]+(?:~[a-z]+)?\)/gi, "\\$&");
}

/** Keeps `[text](target)` from turning into a link in a notification. */
export function withoutLinks(text: string): string {
  return text.replaceAll("](", "]\u200b(");
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
