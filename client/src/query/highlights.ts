import { OverviewRulerLane, Range, ThemeColor, window, type Disposable } from "vscode";

/** The ranges to mark in the document with this URI. */
type Marks = (uri: string) => { readonly all: Range[]; readonly current?: Range } | undefined;

/** A long element is marked by its first line. All of many would leave nothing unmarked. */
function firstLineOf(range: Range): Range {
  const { start } = range;
  return range.isSingleLine ? range : new Range(start, start.with({ character: 2 ** 30 }));
}

/** Marks results in every visible editor. */
export class Highlights implements Disposable {
  private readonly all = window.createTextEditorDecorationType({
    backgroundColor: new ThemeColor("xylem.matchBackground"),
    outlineColor: new ThemeColor("xylem.matchBorder"),
    outlineStyle: "solid",
    outlineWidth: "1px",
    overviewRulerColor: new ThemeColor("editorOverviewRuler.findMatchForeground"),
    overviewRulerLane: OverviewRulerLane.Center,
  });
  private readonly current = window.createTextEditorDecorationType({
    backgroundColor: new ThemeColor("xylem.currentMatchBackground"),
    outlineColor: new ThemeColor("xylem.matchBorder"),
    outlineStyle: "solid",
    outlineWidth: "2px",
  });
  private readonly extent = window.createTextEditorDecorationType({
    backgroundColor: new ThemeColor("editor.findRangeHighlightBackground"),
  });
  private readonly listener = window.onDidChangeVisibleTextEditors(() => this.paint());
  private readonly layers: { live?: Marks; kept?: Marks } = {};

  /** While a query is being typed, its marks hide those of the panel. */
  set(layer: "live" | "kept", marks: Marks | undefined): void {
    this.layers[layer] = marks;
    this.paint();
  }

  dispose(): void {
    for (const part of [this.all, this.current, this.extent, this.listener]) part.dispose();
  }

  private paint(): void {
    for (const editor of window.visibleTextEditors) {
      const marks = (this.layers.live ?? this.layers.kept)?.(editor.document.uri.toString());
      const current = marks?.current ? [marks.current] : [];
      editor.setDecorations(this.all, marks?.all.map(firstLineOf) ?? []);
      editor.setDecorations(this.current, current.map(firstLineOf));
      editor.setDecorations(this.extent, current);
    }
  }
}
