import type { Storage } from "#core/encoding";
import { Char, firstChildOfKind, Id, Kind, Store, type NodeId, type Problem } from "#core/tree";
import { copyDocument } from "./edit/copy.js";
import { createNode } from "./edit/create.js";
import { XmlError } from "./error.js";
import { composeDoctype } from "./markup/doctype.js";
import type { PrintStyle } from "./read/print.js";
import { nodeAtOffset } from "./read/source-position.js";
import { readDocument } from "./series/read-next.js";
import { EditableStore } from "./store/editable-store.js";
import type { XmlDoctype, XmlProblem } from "./types.js";
import { checked, wrap, XmlNode } from "./xml-node.js";

/** What is known of a document apart from its tree. @internal */
export interface Provenance {
  readonly problems: readonly Problem[];
  /** How it was stored, and which encoding it declared then, if it was read from bytes. */
  readonly file?: { readonly storage: Storage; readonly declared: string; readonly lossy: boolean };
}

const MADE_IN_CODE: Provenance = { problems: [] };

/** A document, or a fragment that was parsed. */
export class XmlDocument extends XmlNode {
  static {
    XmlNode.createDocument = () => new XmlDocument();
  }

  /** Whether the source had a byte-order mark, and so whether `saveFile` writes one. */
  hasByteOrderMark = false;
  /** @internal */
  provenance = MADE_IN_CODE;
  #errors: readonly XmlProblem[] | undefined;

  /** Makes an empty document. */
  constructor();
  /** @internal */
  constructor(editable: EditableStore, provenance?: Provenance);
  constructor(editable = emptyStore(), provenance = MADE_IN_CODE) {
    super(editable, Id.Document);
    this.#take(editable, provenance);
  }

  /** The root element. */
  get root(): XmlNode | null {
    return this.firstElement();
  }

  /** The XML declaration. */
  get declaration(): XmlNode | null {
    return this.#child(Kind.Declaration);
  }

  /** The DOCTYPE's name and ids. Setting them keeps the internal subset; `null` removes it all. */
  get doctype(): Required<XmlDoctype> | null {
    const node = this.#child(Kind.Doctype);
    const { publicId = "", systemId = "" } = this.editable.store.dtd ?? {};
    return node && Object.freeze({ name: node.tag, publicId, systemId });
  }
  set doctype(doctype: XmlDoctype | null) {
    const old = this.#child(Kind.Doctype);
    if (!doctype) {
      old?.remove();
      return;
    }
    const node = new XmlNode("DOCTYPE", composeDoctype(doctype, old?.text));
    const { root } = this;
    if (old) old.replaceWith(node);
    else if (root) root.before(node);
    else this.append(node);
  }

  /** What was wrong with the source, in its order. Changes to the tree leave this as it is. */
  get errors(): readonly XmlProblem[] {
    const { sourceMap } = this.editable;
    return (this.#errors ??= this.provenance.problems.map(
      ({ code, message, structural, start, end }) => ({
        code,
        message,
        structural,
        range: { start, end },
        line: sourceMap.lineAt(start),
        column: sourceMap.columnAt(start),
      }),
    ));
  }

  /** The innermost node that was parsed from the character at `offset`. */
  nodeAt(offset: number): XmlNode | null {
    const node = nodeAtOffset(this.editable.store, offset);
    return node === Id.None ? null : wrap(this.editable, node);
  }

  /** Makes the document empty, and forgets its errors and its encoding. */
  override clear(): void {
    this.#replace(emptyStore(), MADE_IN_CODE);
  }

  /** A copy of the document. A deep one has its errors, its encoding and its source positions. */
  override clone(deep = true): XmlDocument {
    const copy = new XmlDocument(copyDocument(this.editable, deep));
    if (deep) copy.provenance = this.provenance;
    copy.hasByteOrderMark = this.hasByteOrderMark;
    return copy;
  }

  /** Makes this document a deep copy of another. */
  override assign(other: XmlNode): this {
    if (!(checked(other) instanceof XmlDocument)) {
      throw new XmlError("A document can only be made a copy of another document.");
    }
    const { editable, provenance, hasByteOrderMark } = other as XmlDocument;
    if (other !== this) this.#replace(copyDocument(editable, true), provenance);
    this.hasByteOrderMark = hasByteOrderMark;
    return this;
  }

  /** Makes this the next whole document in `text`. On bad input it is cleared, and the result is -1. */
  override read(text: string, index = 0): number {
    const found = readDocument(text, index);
    this.#replace(found ? new EditableStore(found.store) : emptyStore(), MADE_IN_CODE);
    return found?.end ?? -1;
  }

  /** The document laid out. If an error leaves its structure in doubt, it is given as written. */
  override toString(indent = 0, style?: PrintStyle): string {
    const isInDoubt = this.provenance.problems.some((problem) => problem.structural);
    return isInDoubt ? this.toSource() : super.toString(indent, style);
  }

  #child(kind: Kind): XmlNode | null {
    const node = firstChildOfKind(this.editable.store, Id.Document, kind);
    return node === Id.None ? null : wrap(this.editable, node);
  }

  #replace(editable: EditableStore, provenance: Provenance): void {
    this.removeChildren();
    editable.bind(this, Id.Document);
    this.#take(editable, provenance);
  }

  #take(editable: EditableStore, provenance: Provenance): void {
    editable.document = this;
    this.provenance = provenance;
    this.#errors = undefined;
    this.hasByteOrderMark =
      provenance.file?.storage.byteOrderMark ??
      editable.store.source.charCodeAt(0) === Char.BYTE_ORDER_MARK;
  }
}

function emptyStore(): EditableStore {
  const editable = new EditableStore(new Store(""));
  createNode(editable, Kind.Document, undefined);
  return editable;
}

const documents = new WeakMap<Store, XmlDocument>();

/**
 * The handle of a node, other than an attribute, in a store that the parser made. This is how the
 * server gets at `toString`. @internal
 */
export function handleOf(store: Store, node: NodeId = Id.Document): XmlNode {
  let document = documents.get(store);
  if (!document) documents.set(store, (document = new XmlDocument(new EditableStore(store))));
  return wrap(document.editable, node);
}
