import {
  Id,
  Kind,
  resolveLimits,
  type Dtd,
  type Limits,
  type Problem,
  type Span,
  type Store,
  type XmlVersion,
} from "#core/tree";
import { content } from "./content.js";
import { declaration, textStart } from "./declaration.js";
import { externalSubset } from "./dtd/doctype.js";
import type { DtdLoader } from "./dtd/parameters.js";
import { Entities, type Declarations } from "./entities.js";
import { Parser } from "./parser.js";
import { checkTopLevel } from "./top-level.js";

export type { Declarations, DtdLoader };

export interface TextOptions {
  /** Allows several roots, none, and text between them. Node 0 is then a `Kind.Fragment`. */
  readonly fragment?: boolean;
  /** The text is an external entity: a fragment whose entities and prefixes are declared elsewhere. */
  readonly entity?: boolean;
  readonly limits?: Partial<Limits>;
  /** Without it, the entities and defaults of an external DTD stay unknown. */
  readonly declarations?: Declarations;
}

export interface Parsed {
  readonly store: Store;
  /** In the order of the source. */
  readonly problems: readonly Problem[];
  /** For `reparse`: at least the characters that entities and defaults have added. */
  readonly expanded?: number;
  /** For `reparse`: siblings with faults, on which nothing outside them depends. */
  readonly faulty?: Span;
}

function createParser(text: string, root: Kind, limits: Limits, length = text.length): Parser {
  const entities: Entities = new Entities(limits, text.length, (replacement) => {
    const inner = new Parser(replacement, Kind.Fragment, limits, entities, true);
    content(inner, 0);
    return { store: inner.store, expanded: inner.expanded, problem: inner.reporter.finish()[0] };
  });
  return new Parser(text, root, limits, entities, false, length);
}

/** `length` is how much of the text it will read. */
export function documentParser(text: string, options: TextOptions, length?: number): Parser {
  const root = options.fragment || options.entity ? Kind.Fragment : Kind.Document;
  const parser = createParser(text, root, resolveLimits(options.limits), length);
  parser.entities.isPart = parser.names.excusesPrefixes = options.entity === true;
  parser.entities.declarations = options.declarations;
  return parser;
}

/** Parses a document. It never throws on bad input, and the tree holds every character. */
export function parseText(text: string, options: TextOptions = {}): Parsed {
  const parser = documentParser(text, options);
  const { store, reporter } = parser;
  content(parser, textStart(text));
  if (store.kind(Id.Document) === Kind.Document) checkTopLevel(parser);
  store.trim();
  return { store, problems: reporter.finish(), expanded: parser.expanded };
}

/** For a text that is not XML at all, which becomes one unknown node. */
export function unparsed(text: string): Parsed {
  const parser = createParser(text, Kind.Document, resolveLimits(undefined));
  if (text !== "") parser.append(Kind.Unknown, Id.None, 0, text.length);
  parser.store.trim();
  return { store: parser.store, problems: [] };
}

/** Parses a DTD file. The declarations are in `store.dtd`, and the text is one unknown node. */
export function parseDtdText(
  text: string,
  options: {
    readonly limits?: Partial<Limits>;
    readonly load?: DtdLoader;
    readonly version?: XmlVersion;
  } = {},
): Parsed & { readonly dtd: Dtd } {
  const parser = createParser(text, Kind.Document, resolveLimits(options.limits));
  parser.entities.isPart = true;
  if (options.version) parser.setVersion(options.version);
  let start = textStart(text);
  if (/^<\?xml\s/.test(text.slice(start, start + 6))) start = declaration(parser, start);
  const dtd = externalSubset(parser, start, options.load);
  if (start < text.length) parser.append(Kind.Unknown, Id.None, start, text.length);
  parser.store.trim();
  return { store: parser.store, problems: parser.reporter.finish(), dtd };
}
