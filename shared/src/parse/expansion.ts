// References to entities: their errors, their cost, and the nodes that they bring into the tree.

import { characterEntitiesHtml4 } from "character-entities-html4";
import {
  attributesOf,
  decodeReferences,
  Flag,
  Id,
  Kind,
  markupOf,
  skipSpace,
  writtenValue,
  type NodeId,
  type OwnMarkup,
  type Span,
  type Store,
} from "#core/tree";
import type { Expansion, Fault } from "./entities.js";
import type { Parser } from "./parser.js";
import { depthMessage } from "./recovery/unclosed.js";
import { namedReferenceEnd } from "./reference-syntax.js";
import { excerpt, fix, span } from "./reporter.js";

/** Counts characters that the source does not hold. False once they are past the limit. */
export function charge(parser: Parser, size: number, where: Span): boolean {
  const wasWithin = parser.expanded <= parser.entities.maxCharacters;
  if ((parser.expanded += size) <= parser.entities.maxCharacters) return true;
  if (wasWithin) reportFault(parser, parser.entities.tooLarge, where);
  return false;
}

function reportFault(parser: Parser, { code, message }: Fault, where: Span): void {
  const { reported } = parser.entities;
  if (!parser.isReplacement && code !== "undeclared-entity") {
    if (reported.has(message)) return;
    reported.add(message);
  }
  parser.report(code, where, message);
}

/** An entity that is not read stands for its own reference, so that no value lacks it in silence. */
function asWritten(parser: Parser, name: string): Expansion {
  parser.entities.dtd?.unknownEntities.add(name);
  const text = `&${name};`;
  return { text, size: text.length, height: 1 };
}

/** What the reference at `where` stands for, if anything. Its faults are reported. */
function resolve(
  parser: Parser,
  name: string,
  place: "content" | "value",
  where: Span,
): Expansion | undefined {
  if (name.includes(":")) {
    const message = `The entity name "${excerpt(name)}" has a colon, which is not allowed.`;
    parser.report("invalid-name", where, message);
    return undefined;
  }
  const found = parser.entities.resolve(name, place);
  if (!found) return asWritten(parser, name);
  if (!("code" in found)) return charge(parser, found.size, where) ? found : undefined;
  if (found.code === "undeclared-entity" && Object.hasOwn(characterEntitiesHtml4, name)) {
    const text = characterEntitiesHtml4[name];
    const number = `&#${text.codePointAt(0)};`;
    const fixes = [fix(`Write "&${name};" as "${number}"`, where.start, where.end, number)];
    const message = `"&${name};" is an HTML entity, which XML does not know. Write "${number}".`;
    parser.report("html-entity", where, message, { fixes });
    return { text, size: text.length, height: 1 };
  }
  if (found.code !== "undeclared-entity") {
    reportFault(parser, found, where);
    return undefined;
  }
  const escape = fix('Write "&" as "&amp;"', where.start, where.start + 1, "&amp;");
  parser.report(found.code, where, found.message, { fixes: [escape] });
  const text = `&${name};`;
  return { text, size: text.length, height: 1 };
}

/** What a reference at `at` adds to an attribute's value. */
export function resolveInValue(parser: Parser, name: string, at: number): string {
  return resolve(parser, name, "value", span(at, at + name.length + "&;".length))?.text ?? "";
}

/** https://www.w3.org/TR/xml/#NT-EntityRef, in content. */
export function entityReference(parser: Parser, start: number): number {
  const { store, text } = parser;
  const where = span(start, namedReferenceEnd(text, start));
  const name = text.slice(start + 1, where.end - 1);
  const reference = parser.append(Kind.Reference, store.names.intern(name), start, where.end);
  store.hasSplitText = true;
  // Outside the root the reference itself is the fault, whatever it stands for.
  if (parser.depth === 0 && store.kind(Id.Document) === Kind.Document) return where.end;
  const expansion = resolve(parser, name, "content", where);
  if (expansion && !parser.isReplacement) expand(parser, reference, expansion, where);
  return where.end;
}

/** All uses of an entity share the markup of its nodes. */
const ownMarkups = new WeakMap<Expansion, OwnMarkup[]>();

function sharedMarkup(expansion: Expansion, index: number, make: () => OwnMarkup): OwnMarkup {
  let all = ownMarkups.get(expansion);
  if (!all) ownMarkups.set(expansion, (all = []));
  return (all[index] ??= make());
}

/** Gives a reference its children. */
function expand(parser: Parser, reference: NodeId, expansion: Expansion, where: Span): void {
  const { store } = parser;
  const { text, nodes } = expansion;
  parser.parent = reference;
  parser.last = Id.None;
  if (nodes) {
    copyNodes(parser, nodes, expansion, where);
  } else if (text) {
    const blank = skipSpace(text, 0) === text.length ? Flag.Blank : 0;
    const node = parser.append(Kind.Text | Flag.Expanded | blank, Id.None, where.start, where.end);
    const escape = (character: string): string => `&#${character.charCodeAt(0)};`;
    const make = (): OwnMarkup => ({
      markup: text.replace(/[<&>\r]/g, escape),
      value: text,
      extra: "",
    });
    store.setOwnMarkup(node, sharedMarkup(expansion, 0, make));
  }
  parser.parent = store.parent(reference);
  parser.last = reference;
}

/** A carriage return in a replacement text came from a character reference, and so it stays. */
function replacementMarkup(nodes: Store, node: NodeId): OwnMarkup {
  const own = markupOf(nodes, node);
  if (nodes.has(node, Flag.OwnMarkup) || !own.markup.includes("\r")) return own;
  const written = writtenValue(nodes, node);
  if (nodes.kind(node) !== Kind.Text) return { ...own, value: written };
  return { markup: written.replaceAll("\r", "&#13;"), value: decodeReferences(written), extra: "" };
}

function copyNodes(parser: Parser, nodes: Store, expansion: Expansion, where: Span): void {
  const { store } = parser;
  const bits = (node: NodeId): number => nodes.kindAndFlags(node) | Flag.Expanded;
  const name = (node: NodeId): number =>
    nodes.nameId(node) === Id.None ? Id.None : store.names.intern(nodes.name(node));
  const rewrite = (copy: NodeId, node: NodeId): void =>
    store.setOwnMarkup(
      copy,
      sharedMarkup(expansion, node, () => replacementMarkup(nodes, node)),
    );

  let node = nodes.firstChild(Id.Document);
  while (node !== Id.None) {
    const copy = parser.append(bits(node), name(node), where.start, where.end);
    rewrite(copy, node);
    let next: NodeId = Id.None;
    if (nodes.kind(node) === Kind.Reference) {
      const inner =
        parser.entities.resolve(nodes.name(node), "content") ?? asWritten(parser, nodes.name(node));
      if (!("code" in inner)) expand(parser, copy, inner, where);
    } else if (nodes.kind(node) === Kind.Element) {
      let previous: NodeId = Id.None;
      for (const attribute of attributesOf(nodes, node)) {
        const added = store.add(bits(attribute), name(attribute), copy, where.start, where.end);
        rewrite(added, attribute);
        if (previous !== Id.None) store.setNextSibling(previous, added);
        previous = added;
      }
      parser.names.enter(copy, parser.entities.attributeRules);
      if (parser.depth < parser.limits.depth) next = nodes.firstChild(node);
      else reportFault(parser, { code: "limit-depth", message: depthMessage(parser) }, where);
      parser.open(copy);
      if (next === Id.None) parser.close(where.end);
    }
    while (next === Id.None && node !== Id.Document) {
      next = nodes.nextSibling(node);
      node = nodes.parent(node);
      if (next === Id.None && node !== Id.Document) parser.close(where.end);
    }
    node = next;
  }
}
