import {
  CancellationTokenSource,
  commands,
  env,
  ThemeIcon,
  window,
  workspace,
  type CancellationToken,
  type Position,
  type QuickInputButton,
  type QuickPick,
} from "vscode";
import type { Suggestion } from "#core/protocol";
import { nameOf } from "../host/files.js";
import { inquire, type Answer } from "./inquiry.js";
import {
  arrange,
  createPick,
  errorRow,
  faultOf,
  hintRow,
  recentRows,
  suggestionRow,
  type Row,
} from "./rows.js";
import type { Services } from "./services.js";
import { onTab } from "./tab-key.js";
import { goTo, middleOfView, placeOf, rangeOf, rangesOf, reveal, type Target } from "./target.js";
import { countOf } from "./wording.js";

/** Milliseconds without a key, after which an error or an empty result is no longer a passing one. */
const SETTLED = 450;
/** Milliseconds after which a query that is still running shows as busy. */
const SLOW = 250;
/** Milliseconds that results wait for their suggestions, so that both come in one drawing. */
const TOGETHER = 150;

/** Milliseconds after which the editor is taken to show new rows, even if it has not said so. */
const IN_TRANSIT = 500;

const KEEP: QuickInputButton = { iconPath: new ThemeIcon("pin"), tooltip: "Keep in Panel" };
const WORKSPACE: QuickInputButton = {
  iconPath: new ThemeIcon("root-folder"),
  tooltip: "Run in Workspace",
};

function pause(milliseconds: number): Promise<undefined> {
  return new Promise((resolve) => setTimeout(() => resolve(undefined), milliseconds));
}

/** The quick pick that runs a query as it is typed. */
export class LiveQuery {
  private readonly pick: QuickPick<Row>;
  private readonly context?: Position;
  private readonly viewAtStart?: Position;
  private cancellation?: CancellationTokenSource;
  /** Settles when the rows are the last word on the input. */
  private running?: Promise<void>;
  /** Ends the wait for a pause in the typing. */
  private hurry?: () => void;
  private typed = "";
  /** The input that the rows on show were made for. */
  private drawnFor?: string;
  /** The row that was made active when they were drawn. */
  private first?: Row;
  /**
   * The editor names a row by its index, and makes the top one active at each key. So until it shows
   * the rows for this input, what it says of the active row is not the user's choice.
   */
  private inTransitUntil = 0;
  /** What is listed. While the input is half-typed, it is the answer to an earlier one. */
  private answer?: Answer;
  private suggestions: Row[] = [];
  private notices: Row[] = [];
  private isAccepting = false;
  private hasScrolled = false;
  private hasLanded = false;

  constructor(
    private readonly services: Services,
    private readonly target: Target,
  ) {
    this.context = target.editor?.selection.start;
    this.viewAtStart = target.editor && middleOfView(target.editor);
    this.pick = createPick(services.recent, () => this.draw());
  }

  show(expression: string): void {
    const { pick } = this;
    const edits = workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      if (document === this.target.editor?.document && contentChanges.length > 0) this.restart();
    });
    const tab = onTab(() => void this.complete());
    pick.placeholder = "Type an XPath expression, such as //name[@id] or count(//*)";
    pick.buttons = workspace.workspaceFolders ? [KEEP, WORKSPACE] : [KEEP];
    pick.value = expression;
    pick.onDidChangeValue((value) => value !== this.typed && this.restart());
    pick.onDidChangeActive(([active]) => {
      if (active && (active === this.first || active !== pick.items[0])) this.inTransitUntil = 0;
      this.mark(active);
    });
    pick.onDidAccept(() => this.accept());
    pick.onDidTriggerButton((button) => (button === KEEP ? this.keep() : this.runInWorkspace()));
    pick.onDidHide(() => {
      edits.dispose();
      tab.dispose();
      this.close();
    });
    this.draw();
    pick.show();
    this.restart();
  }

  private restart(): void {
    this.cancellation?.cancel();
    this.hurry?.();
    this.isAccepting = false;
    const { token } = (this.cancellation = new CancellationTokenSource());
    this.typed = this.pick.value;
    this.running = this.run(this.typed, token).finally(() => {
      if (!token.isCancellationRequested) this.running = undefined;
    });
  }

  private async run(expression: string, token: CancellationToken): Promise<void> {
    const settled = new Promise<void>((resolve) => setTimeout((this.hurry = resolve), SETTLED));
    const busy = setTimeout(() => token.isCancellationRequested || this.showBusy(), SLOW);
    const inquiry = await inquire(
      this.services.client,
      this.target.uri,
      this.context,
      expression,
      token,
    );
    const { answer, error } = inquiry;
    const hasResults = Boolean(answer?.result.total);
    const suggesting = inquiry.suggestions();
    const suggestions = await (hasResults
      ? Promise.race([suggesting, pause(TOGETHER)])
      : suggesting);
    clearTimeout(busy);
    if (token.isCancellationRequested) return;
    const isBlank = !answer && !error;
    const isIncomplete = faultOf(error)?.cause === "incomplete";
    // Suggestions already say how an incomplete expression goes on.
    const complaints =
      error && !(isIncomplete && suggestions?.length) ? [errorRow(expression, error)] : [];
    // With nothing else on show, one error follows another without a gap.
    this.notices = !this.answer && this.notices.length > 0 ? complaints : [];
    if (isBlank || hasResults) this.answer = answer;
    this.offer(suggestions ?? []);
    if (!suggestions) {
      void suggesting.then((late) => token.isCancellationRequested || this.offer(late));
    }
    if (isBlank || answer?.result.items[0]?.range) return;

    await settled;
    const hint = await inquiry.hint();
    if (token.isCancellationRequested) return;
    if (!isIncomplete) this.answer = answer;
    this.notices = hint ? [...complaints, hintRow(expression, hint)] : complaints;
    this.suggestions = this.suggestions.filter((offer) => offer.expression !== hint?.expression);
    this.draw();
  }

  private showBusy(): void {
    this.pick.busy = true;
    if (this.typed !== "") this.pick.title = "Running… Escape stops it";
  }

  private offer(suggestions: Suggestion[]): void {
    this.suggestions = suggestions.map(suggestionRow);
    this.draw();
  }

  private draw(): void {
    const { pick, answer, notices, suggestions, typed } = this;
    const recent = recentRows(this.services.recent, typed);
    const { rows, first } = arrange(typed, { notices, suggestions, recent, answer });
    // A second drawing for the same input leaves the user on the row that they have moved to.
    const active = this.unlessInTransit(pick.activeItems[0]);
    const hasMoved =
      this.drawnFor === typed && active && active !== this.first && rows.includes(active);
    if (this.drawnFor !== typed || first !== this.first)
      this.inTransitUntil = Date.now() + IN_TRANSIT;
    const file = nameOf(this.target.uri) + (this.target.editor ? "" : " (as saved on disk)");
    pick.title = answer
      ? `${countOf(answer.result)} · XPath ${answer.result.version} · ${file}`
      : `XPath · ${file}`;
    pick.busy = false;
    this.drawnFor = typed;
    this.first = first;
    pick.items = rows;
    pick.activeItems = hasMoved ? [active] : first ? [first] : [];
    this.mark(pick.activeItems[0]);
  }

  private unlessInTransit(reported: Row | undefined): Row | undefined {
    return Date.now() < this.inTransitUntil ? this.first : reported;
  }

  private mark(active: Row | undefined): void {
    const { uri, editor } = this.target;
    if (!editor) return;
    // Most expressions start as `/`, which is no reason to scroll to the top.
    const current =
      active?.item && active.item.kind !== "document" ? rangeOf(active.item) : undefined;
    const marks = { all: rangesOf(this.answer?.result.items ?? []), current };
    this.services.highlights.set("live", (shown) => (shown === uri.toString() ? marks : undefined));
    if (current) reveal(editor, current.start);
    this.hasScrolled ||= current !== undefined;
  }

  /** Whether the input is still the same once its rows are there. Enter can outrun the server. */
  private async catchUp(): Promise<boolean> {
    this.isAccepting = true;
    this.hurry?.();
    await this.running;
    return this.isAccepting;
  }

  private async accept(): Promise<void> {
    let chosen = this.unlessInTransit(
      this.pick.selectedItems.find((row) => this.pick.items.includes(row)),
    );
    // An offer that is on show can be taken at once, unless it is left over from earlier keys.
    if (this.running && !(this.drawnFor === this.typed && chosen?.expression !== undefined)) {
      if (!(await this.catchUp())) return;
      if (!chosen || !this.pick.items.includes(chosen)) chosen = this.first;
    }
    if (chosen?.expression !== undefined) {
      this.pick.value = chosen.expression;
      this.restart();
    } else if (chosen?.keeps) {
      await this.keep();
    } else if (chosen?.item) {
      this.land();
      const place = placeOf(chosen.item, this.target.uri);
      if (place) return goTo(place.uri, place.range);
      await env.clipboard.writeText(chosen.item.value);
      window.setStatusBarMessage("Copied the value", 3000);
    }
  }

  /** Takes the active offer, or else the first. */
  private async complete(): Promise<void> {
    const isDrawn = this.drawnFor === this.typed && this.suggestions.length > 0;
    if (!isDrawn && !(await this.catchUp())) return;
    const { activeItems, items } = this.pick;
    const offer = [...activeItems, ...items].find(({ expression }) => expression !== undefined);
    if (offer?.expression === undefined) return;
    this.pick.value = offer.expression;
    this.restart();
  }

  private async keep(): Promise<void> {
    if (!(await this.catchUp()) || !this.answer?.result.total) return;
    const { expression, stamp, result } = this.answer;
    const { kept } = this.services;
    this.land();
    kept.replace({ expression, isWorkspace: false });
    kept.put({ uri: this.target.uri, context: this.context, stamp, result });
    await kept.reveal();
  }

  private async runInWorkspace(): Promise<void> {
    const expression = this.pick.value.trim();
    this.pick.hide();
    await commands.executeCommand("xylem.queryWorkspace", expression || undefined);
  }

  private land(): void {
    this.hasLanded = true;
    if (this.answer) void this.services.recent.add(this.answer.expression);
    this.pick.hide();
  }

  private close(): void {
    this.isAccepting = false;
    this.cancellation?.cancel();
    this.services.highlights.set("live", undefined);
    this.pick.dispose();
    if (this.hasLanded) return;
    // A value is read and dismissed, so its query would otherwise never count as used.
    const { answer, viewAtStart } = this;
    if (answer?.result.total && answer.expression === this.typed) {
      void this.services.recent.add(answer.expression);
    }
    if (this.hasScrolled && this.target.editor && viewAtStart) {
      reveal(this.target.editor, viewAtStart);
    }
  }
}
