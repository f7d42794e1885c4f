import {
  cdataMarkup,
  checkCharacters,
  checkLiteral,
  escapeText,
  quoteValue,
  XmlError,
} from "#core/dom";
import { parseText, type Parsed } from "#core/parse";
import {
  attributesEnd,
  attributesOf,
  childrenOf,
  endNameSpan,
  endTagStart,
  findAttribute,
  firstChildOfKind,
  Flag,
  Id,
  indentBefore,
  isQualifiedName,
  Kind,
  nameSpan,
  skipSpaceBack,
  spanOf,
  startTagEnd,
  valueSpan,
  type NodeId,
  type Replacement,
  type Span,
  type Store,
} from "#core/tree";
import { kindOf, nodeValue, sourceSpanOf } from "#core/xpath/model";
import { Layout, type Place } from "./layout.js";

export type { Place };

export type Change =
  /** With `attribute`, an element that is matched gets that attribute, and keeps its content. */
  | { readonly action: "set"; readonly value: string; readonly attribute?: string }
  | { readonly action: "delete" }
  | { readonly action: "rename"; readonly name: string }
  | { readonly action: Place; readonly markup: string };

class Reviser {
  private readonly layout: Layout;

  constructor(
    private readonly store: Store,
    private readonly canWrite: (text: string) => boolean,
  ) {
    this.layout = new Layout(store);
  }

  set(node: NodeId, value: string, attribute: string | undefined): Replacement[] {
    const { store } = this;
    const kind = kindOf(store, node);
    checkCharacters(value, store.version);
    if (kind === "element" && attribute !== undefined)
      return this.setAttribute(node, attribute, value);
    if (kind === "attribute") return this.setAttribute(store.parent(node), store.name(node), value);
    if (kind === "element" && firstChildOfKind(store, node, Kind.Element) !== Id.None)
      throw new XmlError(
        `<${store.name(node)}> holds elements, which a new text would wipe out. Replace or delete them.`,
      );
    if (nodeValue(store, node) === value) return [];
    if (kind === "element") {
      const remarks = [...childrenOf(store, node)].filter((child) =>
        [Kind.Comment, Kind.Instruction].includes(store.kind(child)),
      );
      const kept = remarks
        .map((each) => store.source.slice(store.start(each), store.end(each)))
        .join("");
      return [
        this.layout.content(
          node,
          kept +
            this.textMarkup(value, {
              start: startTagEnd(store, node),
              end: endTagStart(store, node),
            }),
        ),
      ];
    }
    const span = this.spanOf(node);
    if (kind === "text") return [{ ...span, text: this.textMarkup(value, span) }];
    checkLiteral(value, store.version);
    if ((kind === "comment" ? /--|-$/ : /\?>/).test(value))
      throw new XmlError(`The value would end the ${kind.replace("-", " ")} early.`);
    return [
      {
        ...span,
        text: this.withOwnBreaks(
          kind === "comment" ? `<!--${value}-->` : `<?${store.name(node)} ${value}?>`,
        ),
      },
    ];
  }

  rename(node: NodeId, name: string): Replacement[] {
    const { store } = this;
    const kind = kindOf(store, node);
    if (kind === "text" || kind === "comment") throw new XmlError(`A ${kind} has no name.`);
    this.checkWritten(node);
    const end = kind === "element" ? endNameSpan(store, node) : undefined;
    return [nameSpan(store, node), end ?? []].flat().map((span) => ({ ...span, text: name }));
  }

  insert(node: NodeId, place: Place, written: string): Replacement {
    const { store, layout } = this;
    const markup = this.withOwnBreaks(written);
    const kind = kindOf(store, node);
    if (kind === "attribute") throw new XmlError("Markup cannot stand at an attribute.");
    if (place !== "append" && place !== "prepend")
      return layout.beside(node, this.spanOf(node), place, markup);
    if (kind !== "element") throw new XmlError("Only an element takes children.");
    return layout.inside(node, place, markup);
  }

  /** Neighbours on one line go as one, so that they take the line with them. */
  delete(nodes: readonly NodeId[]): Replacement[] {
    const { store } = this;
    const runs: { parent: NodeId; start: number; end: number }[] = [];
    for (const node of nodes) {
      this.checkWritten(node);
      const { start, end } = this.spanOf(node);
      const parent = store.parent(node);
      const last = runs.at(-1);
      if (store.kind(node) === Kind.Attribute)
        runs.push({ parent: Id.None, start: skipSpaceBack(store.source, start), end });
      else if (last?.parent === parent && last.end === start) last.end = end;
      else runs.push({ parent: kindOf(store, node) === "text" ? Id.None : parent, start, end });
    }
    return runs.map(({ parent, start, end }) => ({
      ...(parent === Id.None ? { start, end } : this.layout.withLine(parent, { start, end })),
      text: "",
    }));
  }

  private setAttribute(element: NodeId, name: string, value: string): Replacement[] {
    const { store } = this;
    const written = [...attributesOf(store, element)].filter(
      (each) => !store.has(each, Flag.Defaulted),
    );
    const own = findAttribute(store, element, name);
    const model = written.includes(own) ? own : written.at(-1);
    const quote = model !== undefined && store.source[store.end(model) - 1] === "'" ? "'" : '"';
    const quoted = this.writable(quoteValue(value, quote));
    if (model === own)
      return nodeValue(store, own) === value
        ? []
        : [{ ...valueSpan(store, own), text: quoted.slice(1, -1) }];
    const indent = model === undefined ? undefined : indentBefore(store.source, store.start(model));
    const at = attributesEnd(store, element);
    return [
      {
        start: at,
        end: at,
        text: `${indent === undefined ? " " : store.lineBreak + indent}${name}=${quoted}`,
      },
    ];
  }

  /** What was CDATA stays CDATA. */
  private textMarkup(value: string, { start, end }: Span): string {
    const { store } = this;
    const isCdata = store.source.slice(start, end).includes("<![CDATA[") && this.canWrite(value);
    return this.withOwnBreaks(
      isCdata ? cdataMarkup(value, store.version) : this.writable(escapeText(value)),
    );
  }

  private writable(text: string): string {
    return this.canWrite(text)
      ? text
      : text.replace(/[^ -~]/gu, (each) =>
          this.canWrite(each) ? each : `&#${each.codePointAt(0)};`,
        );
  }

  private withOwnBreaks(text: string): string {
    return text.replace(/\r\n?|\n/g, this.store.lineBreak);
  }

  private spanOf(node: NodeId): Span {
    return sourceSpanOf(this.store, node) ?? spanOf(this.store, node);
  }

  private checkWritten(node: NodeId): void {
    if (this.store.has(node, Flag.Defaulted))
      throw new XmlError(
        `The attribute ${this.store.name(node)} comes from the DTD, and is not written here.`,
      );
  }
}

/** Whether changing its span would change an entity's elements, or only a part of an entity. */
function isInEntity(store: Store, node: NodeId): boolean {
  if (kindOf(store, node) !== "text") return store.has(node, Flag.Expanded);
  const { start, end } = sourceSpanOf(store, node) as Span;
  for (let at = node; at < store.count && store.start(at) < end; at++) {
    if (
      store.has(at, Flag.Expanded) &&
      store.start(at) >= start &&
      ![Kind.Text, Kind.Cdata, Kind.Reference].includes(store.kind(at))
    )
      return true;
  }
  const parent = store.parent(node);
  return (
    store.has(node, Flag.Expanded) &&
    (store.has(parent, Flag.Expanded) || store.firstChild(parent) !== node)
  );
}

function check(change: Change): void {
  const name =
    change.action === "rename"
      ? change.name
      : change.action === "set"
        ? change.attribute
        : undefined;
  if (name !== undefined && !isQualifiedName(name))
    throw new XmlError(`"${name}" is not an XML name.`);
  const [problem] = "markup" in change ? parseText(change.markup, { entity: true }).problems : [];
  if (problem) throw new XmlError(`The markup is not well-formed. ${problem.message}`);
}

/**
 * The replacements that make a change at each of `nodes`, in the order of the source. A change
 * inside what another replaces is dropped. A prefix or an entity is read where it lands, so only a
 * parse of the result shows whether it is declared. What `canWrite` refuses becomes a reference.
 */
export function replacementsFor(
  store: Store,
  nodes: readonly NodeId[],
  change: Change,
  canWrite: (text: string) => boolean = () => true,
): Replacement[] {
  check(change);
  if (nodes.includes(Id.Document))
    throw new XmlError("The document itself cannot be changed. Match its root.");
  if (nodes.some((node) => isInEntity(store, node)))
    throw new XmlError("A match is part of an entity, and is not written here.");
  const reviser = new Reviser(store, canWrite);
  const ordered = [...new Set(nodes)].sort((one, other) => one - other);
  const at = (node: NodeId): Replacement | Replacement[] => {
    if (change.action === "set") return reviser.set(node, change.value, change.attribute);
    if (change.action === "rename") return reviser.rename(node, change.name);
    return "markup" in change ? reviser.insert(node, change.action, change.markup) : [];
  };
  const all = change.action === "delete" ? reviser.delete(ordered) : ordered.flatMap(at);
  const kept: Replacement[] = [];
  for (const each of all.sort((one, other) => one.start - other.start)) {
    const reached = kept.at(-1)?.end ?? 0;
    if (each.start >= reached) kept.push(each);
    else if (each.end > reached) kept.push({ ...each, start: reached });
  }
  return kept;
}

/** Throws if a change has brought a new fault. */
export function checkResult(before: Parsed, after: Parsed): void {
  const known = new Set(before.problems.map(({ message }) => message));
  const fault = after.problems.find(({ message }) => !known.has(message));
  if (fault) throw new XmlError(`The result would not be well-formed. ${fault.message}`);
}

export function applied(source: string, replacements: readonly Replacement[]): string {
  const parts = replacements.map(
    ({ start, text }, at) => source.slice(replacements[at - 1]?.end ?? 0, start) + text,
  );
  return parts.join("") + source.slice(replacements.at(-1)?.end ?? 0);
}
