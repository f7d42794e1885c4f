// How `xylem query` prints what it has found: as lines, as JSON, or as rows.

import { relative } from "node:path";
import { fileURLToPath } from "node:url";
import type { Position } from "#core/protocol";
import { kindOf, sourceSpanOf, stringValueOf, type ResultItem } from "#core/xpath/model";
import { safe, safeLine } from "../host/safe-text.js";
import { csvLine } from "../query/csv.js";
import { isLocated, markupOf } from "../query/describe.js";
import { evaluateIn, type Scope } from "../query/scope.js";
import type { Subject } from "../query/subject.js";
import { UsageError, type Arguments } from "./arguments.js";
import { JsonArray } from "./json-array.js";
import { print } from "./terminal.js";

/** Characters gathered for one write. A write for each result would take most of the time. */
const BATCH = 65_536;
/** The control characters that XML 1.0 forbids, the escape character among them. */
// eslint-disable-next-line no-control-regex
const FORBIDDEN = /[\0-\x08\x0b\x0c\x0e-\x1f]/g;

/** Where results come from. */
export interface Origin {
  readonly file: string;
  readonly isOneOfSeveral: boolean;
  readonly subject: Subject;
  readonly scope: Scope;
  /** For a record, whose tree is not the file's: the true place of a position in it. */
  readonly placeOf?: (position: Position) => Position | undefined;
}

/** A pipe gets every character that XML 1.0 allows as it is. A terminal gets none that it acts on. */
function printable(text: string): string {
  return process.stdout.isTTY ? safe(text.replaceAll("\r\n", "\n")) : text.replace(FORBIDDEN, safe);
}

function columnsFrom(args: Arguments): Map<string, string> {
  const columns = new Map<string, string>();
  for (const column of args.all("column")) {
    const [, name, expression] = /^([^=]+)=(.+)$/s.exec(column) ?? [];
    if (expression === undefined)
      throw new UsageError(`--column must be NAME=EXPRESSION, not "${column}".`);
    if (columns.has(name)) throw new UsageError(`Two columns have the name "${name}".`);
    columns.set(name, expression);
  }
  return columns;
}

export class QueryOutput {
  readonly columns: ReadonlyMap<string, string>;
  private readonly json: JsonArray | undefined;
  private readonly objects: object[] = [];
  private text = "";
  private size = 0;

  constructor(private readonly args: Arguments) {
    this.columns = columnsFrom(args);
    if (args.has("csv") && args.has("json"))
      throw new UsageError("Give --csv or --json, not both.");
    if (args.has("csv") && this.columns.size === 0)
      throw new UsageError("--csv needs at least one --column.");
    this.json = args.has("json") ? new JsonArray() : undefined;
    if (!this.json && this.columns.size > 0) this.text = csvLine([...this.columns.keys()]);
  }

  /** The cells for each item. Several values in one are joined by spaces. It may throw an `XPathError`. */
  rowsOf({ subject, scope }: Origin, items: readonly ResultItem[]): string[][] {
    return (this.columns.size === 0 ? [] : items).map((context) => {
      if (typeof context !== "number")
        throw new Error("With --column, the expression must match nodes of the file.");
      const valueOf = (found: ResultItem): string => {
        const [{ store }, item] = subject.locate(found);
        return stringValueOf(store, item);
      };
      return [...this.columns.values()].map((column) =>
        evaluateIn({ ...scope, context }, column)
          .items.map(valueOf)
          .join(" "),
      );
    });
  }

  async add(
    origin: Origin,
    items: readonly ResultItem[],
    rows: readonly string[][],
  ): Promise<void> {
    for (const [at, item] of items.entries()) {
      const row = rows.at(at);
      if (!this.json) this.text += row ? csvLine(row) : this.lineOf(origin, item);
      else if (!row) this.objects.push(this.objectOf(origin, item));
      else {
        this.objects.push(
          Object.fromEntries([...this.columns.keys()].map((name, column) => [name, row[column]])),
        );
        this.size += row.join().length + 1;
      }
      if (this.size + this.text.length >= BATCH) await this.flush();
    }
  }

  async flush(): Promise<void> {
    await (this.json ? this.json.add(this.objects.splice(0)) : print(printable(this.text)));
    this.text = "";
    this.size = 0;
  }

  async end(): Promise<void> {
    await this.flush();
    await this.json?.end();
  }

  private lineOf({ file, isOneOfSeveral, subject }: Origin, found: ResultItem): string {
    const [{ store }, item] = subject.locate(found);
    const isValue =
      this.args.has("values") || ["attribute", "namespace"].includes(kindOf(store, item));
    return `${isOneOfSeveral ? `${safeLine(file)}:` : ""}${(isValue ? stringValueOf : markupOf)(store, item)}\n`;
  }

  private objectOf(origin: Origin, found: ResultItem): object {
    const [home, item] = origin.subject.locate(found);
    const { store, uri } = home;
    const isOwn = home === origin.subject;
    const placeOf = isOwn ? origin.placeOf : undefined;
    const file = isOwn || uri === undefined ? origin.file : relative(".", fileURLToPath(uri));
    const value = stringValueOf(store, item);
    const path =
      isLocated(item) && !placeOf ? home.pathsFor(origin.scope.options).pathOf(item) : undefined;
    const span = sourceSpanOf(store, item);
    const position = span && uri ? home.rangeOf(span).start : undefined;
    const start = position && placeOf ? placeOf(position) : position;
    const [line, column] = start ? [start.line + 1, start.character + 1] : [];
    this.size += file.length + value.length + (path?.length ?? 0);
    return { file, kind: kindOf(store, item), value, path, line, column };
  }
}
