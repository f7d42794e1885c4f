import {
  characterClasses,
  CharClass,
  Flag,
  Id,
  isPairAt,
  Store,
  type Kind,
  type Limits,
  type NameId,
  type NodeId,
  type Span,
  type XmlVersion,
} from "#core/tree";
import type { Entities } from "./entities.js";
import { NameChecks } from "./name-checks.js";
import type { ParseCode } from "./problems.js";
import { Recovery } from "./recovery/recovery.js";
import { fix, Reporter, span, type Details } from "./reporter.js";

/**
 * Few documents have more nodes than this allows, so the store seldom has to be copied to grow,
 * which took a tenth of a parse. The system backs only the pages that are written.
 */
const CHARACTERS_A_NODE = 11;

let parsers = 0;

/**
 * The state that the grammar's functions share. Each of them takes the offset at which its
 * production starts and returns the offset after it. The open elements are `parent` and its
 * ancestors in the store, so there is no stack and no recursion.
 */
export class Parser {
  readonly store: Store;
  readonly reporter: Reporter;
  readonly names: NameChecks;
  readonly recovery = new Recovery();
  classes = characterClasses("1.0");
  /** The innermost open element, or the document. */
  parent: NodeId = Id.Document;
  /** The last child of `parent` so far. */
  last: NodeId = Id.None;
  depth = 0;
  /** How many characters references and attribute defaults have added. */
  expanded = 0;
  /** Tells the shared window whose text it holds, without keeping that text alive. */
  readonly serial = ++parsers;

  constructor(
    readonly text: string,
    root: Kind,
    readonly limits: Limits,
    readonly entities: Entities,
    /** The text is an entity's value: its characters are checked, its namespaces unknown. */
    readonly isReplacement = false,
    length = text.length,
  ) {
    this.store = new Store(text, Math.floor(length / CHARACTERS_A_NODE) + 16);
    this.store.add(root, Id.None, Id.None, 0, text.length);
    this.reporter = new Reporter(text, limits.errors);
    this.names = new NameChecks(this.store, this.reporter);
  }

  setVersion(version: XmlVersion): void {
    this.store.version = this.entities.version = version;
    this.classes = characterClasses(version);
  }

  /** Adds a last child to the open element. */
  append(kindAndFlags: number, name: NameId, start: number, end: number): NodeId {
    const node = this.store.add(kindAndFlags, name, this.parent, start, end);
    if (this.last !== Id.None) this.store.setNextSibling(this.last, node);
    return (this.last = node);
  }

  open(element: NodeId): void {
    this.parent = element;
    this.last = Id.None;
    this.depth++;
  }

  close(end: number): void {
    const { store, parent: element } = this;
    store.setEnd(element, end);
    if (store.has(element, Flag.Declares)) this.names.leave(element);
    this.last = element;
    this.parent = store.parent(element);
    this.depth--;
  }

  report(code: ParseCode, where: Span, message: string, details?: Details): void {
    this.reporter.report(code, where, message, details);
  }

  /** Whitespace by the document's version: in 1.1 that includes its two further line ends. */
  skipSpace(at: number): number {
    const { text, classes } = this;
    while (at < text.length && classes[text.charCodeAt(at)] & CharClass.Space) at++;
    return at;
  }

  /** Steps over one character, or over a run that XML does not allow, which it reports. */
  checkCharacter(at: number): number {
    const { text, classes } = this;
    if (classes[text.charCodeAt(at)] & CharClass.Legal || this.isReplacement) return at + 1;
    if (isPairAt(text, at)) return at + 2;
    let end = at + 1;
    while (end < text.length && !(classes[text.charCodeAt(end)] & CharClass.Legal)) {
      if (isPairAt(text, end)) break;
      end++;
    }
    const name = `U+${text.charCodeAt(at).toString(16).toUpperCase().padStart(4, "0")}`;
    this.report(
      "invalid-character",
      span(at, end),
      `The character ${name} is not allowed in XML ${this.store.version}. Remove it.`,
      { fixes: [fix("Remove the character", at, end, "")] },
    );
    return end;
  }

  checkCharacters(start: number, end: number): void {
    const { text, classes } = this;
    for (let at = start; at < end;) {
      at = classes[text.charCodeAt(at)] & CharClass.Legal ? at + 1 : this.checkCharacter(at);
    }
  }
}
