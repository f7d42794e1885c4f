import { OverviewRulerLane, ThemeColor, window, type Disposable, type Range } from "vscode";

/** The ranges to mark in the document with this URI. */
type Marks = (uri: string) => { readonly all: Range[]; readonly current?: Range } | undefined;

/** Marks results in every visible editor, in the colours of Find. */
export class Highlights implements Disposable {
  private readonly all = window.createTextEditorDecorationType({
    backgroundColor: new ThemeColor("editor.findMatchHighlightBackground"),
    outlineColor: new ThemeColor("editor.findMatchHighlightBorder"),
    outlineStyle: "dotted",
    outlineWidth: "1px",
    overviewRulerColor: new ThemeColor("editorOverviewRuler.findMatchForeground"),
    overviewRulerLane: OverviewRulerLane.Center,
  });
  private readonly current = window.createTextEditorDecorationType({
    backgroundColor: new ThemeColor("editor.findMatchBackground"),
    outlineColor: new ThemeColor("editor.findMatchBorder"),
    outlineStyle: "solid",
    outlineWidth: "1px",
  });
  private readonly listener = window.onDidChangeVisibleTextEditors(() => this.paint());
  private readonly layers: { live?: Marks; kept?: Marks } = {};

  /** While a query is being typed, its marks hide those of the panel. */
  set(layer: "live" | "kept", marks: Marks | undefined): void {
    this.layers[layer] = marks;
    this.paint();
  }

  dispose(): void {
    for (const part of [this.all, this.current, this.listener]) part.dispose();
  }

  private paint(): void {
    for (const editor of window.visibleTextEditors) {
      const marks = (this.layers.live ?? this.layers.kept)?.(editor.document.uri.toString());
      editor.setDecorations(this.all, marks?.all ?? []);
      editor.setDecorations(this.current, marks?.current ? [marks.current] : []);
    }
  }
}
