import { TabInputText, window, type Uri } from "vscode";

/** The file of the active text tab. Unlike the active editor, a tab also knows a file above 50 MB. */
export function activeFile(): Uri | undefined {
  const input = window.tabGroups.activeTabGroup.activeTab?.input;
  return input instanceof TabInputText ? input.uri : undefined;
}

export function nameOf(uri: Uri): string {
  return uri.path.slice(uri.path.lastIndexOf("/") + 1);
}
