import type { ClientCapabilities } from "vscode-languageserver";
import type { EditingCapabilities } from "#core/protocol";

export function editingCapabilities(client: ClientCapabilities): EditingCapabilities {
  const experimental = client.experimental as { xylemEditing?: EditingCapabilities } | undefined;
  return experimental?.xylemEditing ?? {};
}
