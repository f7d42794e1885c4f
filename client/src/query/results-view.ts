import {
  Disposable,
  EventEmitter,
  ThemeIcon,
  TreeItem,
  TreeItemCollapsibleState,
  window,
  workspace,
  type TreeDataProvider,
  type TreeView,
} from "vscode";
import type { QueryItem } from "#core/protocol";
import { nameOf } from "../host/files.js";
import type { KeptFile, KeptResults } from "./kept-results.js";
import type { Services } from "./services.js";
import { rangesOf } from "./target.js";
import { counted, countOf, iconOf, labelOf } from "./wording.js";

/** The panel's own command, for a click on a result. */
export const OPEN_RESULT = "xylem.results.open";

/** Milliseconds between redraws while a search adds files. */
const REDRAW_DELAY = 100;
/** With more results than this in all, the files start collapsed. */
const MOST_EXPANDED = 200;

export type Entry =
  | { readonly type: "file"; readonly file: KeptFile }
  | { readonly type: "result"; readonly file: KeptFile; readonly item: QueryItem; index: number }
  | { readonly type: "group"; readonly label: string; readonly files: KeptFile[] }
  | { readonly type: "trouble"; readonly file: KeptFile };

/** The files that have results, in the order of their paths. */
export function matchingFiles(kept: KeptResults): KeptFile[] {
  const files = [...kept.files.values()].filter((file) => file.result?.total);
  return files.sort((a, b) => a.uri.path.localeCompare(b.uri.path));
}

function totalOf(files: readonly KeptFile[]): number {
  return files.reduce((sum, file) => sum + (file.result?.total ?? 0), 0);
}

function summaryOf(kept: KeptResults): string | undefined {
  if (!kept.query) return undefined;
  const all = [...kept.files.values()];
  const parts = [kept.query.expression];
  if (kept.query.isWorkspace) {
    const files = matchingFiles(kept);
    const searched = counted(all.filter((file) => file.result).length, "file");
    parts.push(`${counted(totalOf(files), "result")} in ${files.length} of ${searched}`);
  } else if (all[0]?.result) {
    parts.push(`${countOf(all[0].result)} in ${nameOf(all[0].uri)}`);
  }
  const version = all.find((file) => file.result)?.result?.version;
  if (version) parts.push(`XPath ${version}`);
  if (kept.query.note) parts.push(kept.query.note);
  return parts.join(" · ");
}

/** The panel view of the kept results, and their marks in the editors while it shows. */
export class ResultsView implements TreeDataProvider<Entry>, Disposable {
  private readonly changes = new EventEmitter<void>();
  readonly onDidChangeTreeData = this.changes.event;
  private readonly view: TreeView<Entry>;
  private readonly parts: Disposable;
  private timer?: ReturnType<typeof setTimeout>;
  private expands = true;

  constructor(private readonly services: Services) {
    this.view = window.createTreeView("xylem.results", { treeDataProvider: this });
    this.parts = Disposable.from(
      this.view,
      this.view.onDidChangeVisibility(() => this.mark()),
      services.kept.onDidChange(() => {
        this.timer ??= setTimeout(() => this.redraw(), REDRAW_DELAY);
      }),
    );
  }

  getChildren(entry?: Entry): Entry[] | Promise<Entry[]> {
    if (entry?.type === "file") return this.resultsOf(entry.file);
    if (entry?.type === "group") return entry.files.map((file) => ({ type: "trouble", file }));
    if (entry) return [];
    const { kept } = this.services;
    const all = [...kept.files.values()];
    if (!kept.query?.isWorkspace) {
      return all[0]?.result
        ? this.resultsOf(all[0])
        : all.map((file) => ({ type: "trouble", file }));
    }
    const files = matchingFiles(kept);
    this.expands = totalOf(files) <= MOST_EXPANDED;
    const groups = [
      { label: "Skipped", files: all.filter((file) => file.failure) },
      {
        label: "Searched despite errors",
        files: all.filter((file) => file.result?.doubt ?? file.result?.warning),
      },
    ].filter((group) => group.files.length > 0);
    return [
      ...files.map((file): Entry => ({ type: "file", file })),
      ...groups.map((group): Entry => ({ type: "group", ...group })),
    ];
  }

  getTreeItem(entry: Entry): TreeItem {
    const { Collapsed, Expanded } = TreeItemCollapsibleState;
    if (entry.type === "group") {
      const description = counted(entry.files.length, "file");
      const group = new TreeItem(entry.label, entry.files.length > 10 ? Collapsed : Expanded);
      return { ...group, id: entry.label, description, iconPath: new ThemeIcon("warning") };
    }
    const { uri, result, failure } = entry.file;
    // Ids keep the selection and the open files as they are when the results are drawn anew.
    const id = `${entry.type} ${uri.toString()}`;
    if (entry.type === "result") {
      const { item } = entry;
      return {
        id: `${id} ${entry.index}`,
        ...labelOf(item),
        tooltip: item.path ?? item.preview,
        iconPath: new ThemeIcon(iconOf(item)),
        contextValue: "result",
        command: { command: OPEN_RESULT, title: "Go to Result", arguments: [entry] },
      };
    }
    const file = { id, label: workspace.asRelativePath(uri), resourceUri: uri };
    if (entry.type === "trouble") {
      const description = failure ?? result?.doubt ?? result?.warning;
      const command = { command: "vscode.open", title: "Open File", arguments: [uri] };
      return { ...file, description, tooltip: description, command };
    }
    return {
      ...file,
      description: result && countOf(result),
      iconPath: ThemeIcon.File,
      contextValue: "file",
      collapsibleState: this.expands ? Expanded : Collapsed,
    };
  }

  dispose(): void {
    clearTimeout(this.timer);
    this.parts.dispose();
  }

  private async resultsOf(file: KeptFile): Promise<Entry[]> {
    const items = await this.services.kept.itemsOf(file);
    return items.map((item, index) => ({ type: "result", file, item, index }));
  }

  private redraw(): void {
    this.timer = undefined;
    this.view.message = summaryOf(this.services.kept);
    this.changes.fire();
    this.mark();
  }

  private mark(): void {
    const { highlights, kept } = this.services;
    highlights.set("kept", (uri) => {
      const file = this.view.visible ? kept.files.get(uri) : undefined;
      return file?.stamp && file.result ? { all: rangesOf(file.result.items) } : undefined;
    });
  }
}
