// How a document is indented, read from the lines that the printer would lay out.

import {
  attributeLead,
  columnAfter,
  firstChildOfKind,
  Flag,
  Id,
  indentBefore,
  Kind,
  nextAfterSubtree,
  type NodeId,
  type Store,
} from "#core/tree";
import { Content, type ContentKinds } from "../content-kinds.js";
import { countLineBreaks, unitOf } from "../indents.js";
import type { Style } from "../settings.js";
import { isSwitch } from "../source.js";

/** So many elements tell the habits of a document of any size. */
const SAMPLE = 2000;
const WIDEST_UNIT = 8;
/** The share of the root's children that must be at the margin, for that to be a habit. */
const CONSISTENT = 0.8;
/** Apple's and Qt's tools never indent the children of these roots. */
const FLUSH_ROOTS = ["plist", "TS"];

/** An element that starts a line. */
interface Line {
  readonly element: NodeId;
  readonly indent: string;
}

/** What is in front of a parsed node, if it starts a line. */
export function indentOf(store: Store, node: NodeId): string | undefined {
  const start = store.start(node);
  return start === Id.None ? undefined : indentBefore(store.source, start);
}

/** Each is worked out when first asked for, as most documents give no cause to ask. */
export class Habits {
  private lines: readonly Line[] | undefined;
  private ownUnit: string | undefined;

  constructor(
    private readonly store: Store,
    private readonly kinds: ContentKinds,
    private readonly top: NodeId,
    private readonly asked: Style,
  ) {}

  /** The style, with the document's own indent if it asks for that and the document has one. */
  style(): Style {
    const style = this.asked;
    const unit = style.detectIndent ? this.unit() : "";
    if (unit === "\t")
      return { ...style, tabs: true, indentSize: style.tabs ? style.indentSize : 4 };
    return unit === "" ? style : { ...style, tabs: false, indentSize: unit.length };
  }

  /** Whether the root's children stand at the margin, and are to stay there. */
  isFlush(root: NodeId, style: Style): boolean {
    const { store } = this;
    if (indentOf(store, root) !== "") return false;
    const first = firstChildOfKind(store, root, Kind.Element);
    if (first === Id.None || indentOf(store, first) !== "") return false;
    // Without indentation further in, it is no habit. With another indent, all lines move anyway.
    if (!FLUSH_ROOTS.includes(store.name(root)) && this.unit() !== unitOf(style)) return false;
    const children = this.laidOut().filter(({ element }) => store.parent(element) === root);
    const flush = children.filter(({ indent }) => indent === "");
    return flush.length > 0 && flush.length >= children.length * CONSISTENT;
  }

  /** How many levels deeper than their tag most lines of attributes stand: one or two. */
  attributeLevels(style: Style, isAligned: (element: NodeId, lead: string) => boolean): number {
    const { store } = this;
    // Lines that are about to be broken anew teach nothing.
    if (this.asked.attributes !== "keep") return 1;
    const unit = this.unit() || unitOf(style);
    let balance = 0;
    for (const { element, indent } of this.laidOut()) {
      if (!store.has(element, Flag.Loose) || store.has(element, Flag.Broken)) continue;
      for (let at = store.firstAttribute(element); at !== Id.None; at = store.nextSibling(at)) {
        const lead = store.has(at, Flag.Defaulted) ? "" : attributeLead(store, at);
        if (countLineBreaks(lead) === 0) continue;
        const isDouble = /[ \t]*$/.exec(lead)?.[0] === indent + unit + unit;
        // Tabs alone are indentation, even where they happen to line up.
        if ((isDouble && unit === "\t") || !isAligned(element, lead)) balance += isDouble ? 1 : -1;
        break;
      }
    }
    return balance > 0 ? 2 : 1;
  }

  /** One level of the document's indentation, or `""` if it shows none. */
  private unit(): string {
    return (this.ownUnit ??= this.unitIn(this.laidOut()));
  }

  private unitIn(lines: readonly Line[]): string {
    const { store } = this;
    const counts = new Map<string, number>([["", 0]]);
    for (const { element, indent } of lines) {
      const parent = store.parent(element);
      const isNested = parent !== Id.None && store.kind(parent) === Kind.Element;
      const outer = isNested ? indentOf(store, parent) : undefined;
      if (outer === undefined) continue;
      const width = columnAfter(indent, WIDEST_UNIT) - columnAfter(outer, WIDEST_UNIT);
      if (width <= 0 || width > WIDEST_UNIT) continue;
      const unit = indent === `${outer}\t` ? "\t" : " ".repeat(width);
      counts.set(unit, (counts.get(unit) ?? 0) + 1);
    }
    return [...counts].reduce((best, next) => (next[1] > best[1] ? next : best))[0];
  }

  private laidOut(): readonly Line[] {
    return (this.lines ??= this.sample());
  }

  private sample(): Line[] {
    const { store, top } = this;
    const lines: Line[] = [];
    let seen = 0;
    for (let at = top; at !== Id.None && seen < SAMPLE;) {
      let inner = at === top ? store.firstChild(at) : Id.None;
      if (store.kind(at) === Kind.Element) {
        seen++;
        const indent = indentOf(store, at);
        if (indent !== undefined) lines.push({ element: at, indent });
        const isOpen = this.kinds.of(at, Content.Block) !== Content.Verbatim;
        inner = isOpen ? store.firstChild(at) : Id.None;
      } else if (at !== top && isSwitch(store, at, "off")) {
        while (!isSwitch(store, at, "on") && store.nextSibling(at) !== Id.None) {
          at = store.nextSibling(at);
        }
      }
      at = inner !== Id.None ? inner : nextAfterSubtree(store, at, top);
    }
    return lines;
  }
}
