// Finds what each `xi:include` stands for: https://www.w3.org/TR/xinclude/

import { quoted } from "#core/datatypes";
import type { Parsed } from "#core/parse";
import {
  includesIn,
  localNameOf,
  rootElementOf,
  schemaProblem,
  type SchemaProblem,
  type Severity,
} from "#core/schema/references";
import {
  attributeValue,
  childElementsOf,
  childrenOf,
  findAttribute,
  Flag,
  Id,
  nameSpan,
  namespaceOf,
  valueSpan,
  XINCLUDE,
  type NodeId,
  type Span,
  type Store,
} from "#core/tree";
import { rebased, type Refusal, type Resolve } from "../files/resolve.js";
import { SchemaFile } from "../files/schema-file.js";
import { doubtsIn, type Doubts } from "../walk/doubts.js";
import { selection } from "./pointers.js";

/** One use of a file. Its text stands at `shift` in the text of the whole. */
export interface Part {
  readonly file: SchemaFile;
  readonly shift: number;
  /** The include in the document itself that leads here. The document has none. */
  readonly via: Span | undefined;
}

export interface XmlPart extends Part {
  readonly store: Store;
  readonly doubts: Doubts;
  /** An include that could not be resolved has no entry. */
  readonly contents: Map<NodeId, Content>;
  readonly includes: readonly NodeId[];
}

export type Content =
  { readonly from: XmlPart; readonly nodes: readonly NodeId[] } | { readonly text: Part };

export interface Means {
  readonly resolve: Resolve;
  /** With the entities of its own DTD. */
  parse(file: SchemaFile): Promise<Parsed>;
  guard<Result>(work: () => Result): Result;
}

const DEEPEST = 40;
const MOST_PARTS = 20_000;
const MOST_CHARACTERS = 200_000_000;

/** The includes pass a limit. */
export class TooMuchIncluded extends Error {}

export function baseAt(store: Store, node: NodeId, uri: string): string {
  const bases: (string | undefined)[] = [];
  for (let at = node; at !== Id.None; at = store.parent(at))
    bases.unshift(attributeValue(store, at, "xml:base"));
  return bases.reduce(rebased, uri);
}

function hrefSpan(store: Store, include: NodeId): Span {
  const href = store.has(include, Flag.Expanded) ? Id.None : findAttribute(store, include, "href");
  const span = href === Id.None ? undefined : valueSpan(store, href);
  return span && span.end > span.start ? span : nameSpan(store, include);
}

export class Parts {
  readonly all: Part[] = [];
  /** With offsets in the text of the whole. */
  readonly problems: SchemaProblem[] = [];
  private length = 0;
  private readonly parsed = new Map<SchemaFile, Parsed>();

  constructor(private readonly means: Means) {}

  async read(file: SchemaFile, parsed: Parsed): Promise<XmlPart> {
    this.parsed.set(file, parsed);
    const part = this.xmlPart(file, parsed, undefined);
    await this.resolveIn(part, [Id.Document], [file.uri]);
    return part;
  }

  private part(file: SchemaFile, via: Span | undefined): Part {
    const part = { file, via, shift: this.length };
    this.length += file.text.length + "\n".length;
    const included = this.length - (this.all.at(0) ?? part).file.text.length;
    if (this.all.push(part) > MOST_PARTS || included > MOST_CHARACTERS) throw new TooMuchIncluded();
    return part;
  }

  private xmlPart(file: SchemaFile, { store, problems }: Parsed, via: Span | undefined): XmlPart {
    return {
      ...this.part(file, via),
      store,
      doubts: doubtsIn(store, problems),
      contents: new Map(),
      includes: includesIn(store),
    };
  }

  private report(
    { shift }: Part,
    { start, end }: Span,
    message: string,
    severity: Severity = "error",
  ): undefined {
    this.problems.push({
      ...schemaProblem("invalid-include", { start: start + shift, end: end + shift }, message),
      severity,
    });
    return undefined;
  }

  /** The includes in these nodes, but not those in a fallback, which may not be needed. */
  private async resolveIn(
    part: XmlPart,
    nodes: readonly NodeId[],
    chain: readonly string[],
  ): Promise<void> {
    const { store } = part;
    for (const top of nodes) {
      let from = top;
      const end = store.subtreeEnd(top);
      for (const include of part.includes) {
        if (include < from || include >= end) continue;
        from = store.subtreeEnd(include);
        const content = part.doubts.touch(store, include)
          ? undefined
          : await this.contentOf(part, include, chain);
        if (content) part.contents.set(include, content);
      }
    }
  }

  private async contentOf(
    part: XmlPart,
    include: NodeId,
    chain: readonly string[],
  ): Promise<Content | undefined> {
    const { store } = part;
    const get = (name: string): string | undefined => attributeValue(store, include, name);
    const [href = "", parse = "xml", pointer = get("fragid")] = [
      get("href"),
      get("parse"),
      get("xpointer"),
    ];
    const span = hrefSpan(store, include);
    const isText = parse === "text" || /^text\/(?!xml)/.test(parse);
    if (!isText && !/(?:^|[/+])xml$/.test(parse))
      return this.report(part, span, 'The attribute parse must be "xml" or "text".');
    if (href.includes("#"))
      return this.report(
        part,
        span,
        'An href cannot have a "#". Name the part in the attribute xpointer.',
      );
    if (href === "" && !isText && pointer === undefined)
      return this.report(part, span, "An include needs an href or an xpointer.");

    const file =
      href === ""
        ? part.file
        : await this.means.resolve({
            location: href,
            base: baseAt(store, include, part.file.uri),
            isContent: true,
          });
    // What an included file says is not ours to repeat.
    const name = part.via ? "The file that this names" : quoted(href);
    if (file !== "unreadable" && !(file instanceof SchemaFile))
      return this.report(part, span, `${name} ${NOT_READ[file]}`, "info");
    const via = part.via ?? span;
    if (file === "unreadable")
      return this.fallBack(part, include, chain, `${name} cannot be read.`);
    if (isText) return { text: this.part(file, via) };

    const link = pointer === undefined ? file.uri : `${file.uri}#${pointer}`;
    if (chain.includes(link) || chain.length > DEEPEST)
      return this.report(part, span, "This include leads back to itself.");
    const parsed = this.parsed.get(file) ?? (await this.means.parse(file));
    this.parsed.set(file, parsed);
    if (rootElementOf(parsed.store) === Id.None)
      return this.report(
        part,
        span,
        `${name} is not XML. To include it as text, add parse="text".`,
      );
    const nodes =
      pointer === undefined
        ? selection(parsed.store, pointer)
        : this.means.guard(() => selection(parsed.store, pointer));
    if (nodes.length === 0)
      return this.fallBack(
        part,
        include,
        chain,
        `${href === "" ? "The document" : name} has nothing that the xpointer names.`,
      );
    const from = this.xmlPart(file, parsed, via);
    const [problem] = file === part.file ? [] : parsed.problems;
    if (problem) this.report(from, problem, `The file is not well-formed here (${problem.code}).`);
    await this.resolveIn(from, nodes, [...chain, link]);
    return { from, nodes };
  }

  private async fallBack(
    part: XmlPart,
    include: NodeId,
    chain: readonly string[],
    message: string,
  ): Promise<Content | undefined> {
    const { store } = part;
    const isFallback = (node: NodeId): boolean =>
      localNameOf(store, node) === "fallback" && namespaceOf(store, node) === XINCLUDE;
    const fallback = [...childElementsOf(store, include)].find(isFallback);
    if (fallback === undefined) return this.report(part, hrefSpan(store, include), message);
    await this.resolveIn(part, [fallback], chain);
    return { from: part, nodes: [...childrenOf(store, fallback)] };
  }
}

const NOT_READ: Readonly<Record<Exclude<Refusal, "unreadable">, string>> = {
  ambiguous: "could be one of several files.",
  remote: "is not a local file, so it is not included.",
  restricted: "is outside the workspace, and so is not read in Restricted Mode.",
};
