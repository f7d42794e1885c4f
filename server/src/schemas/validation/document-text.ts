// A document as libxml2 gets it: with a DOCTYPE that leads only to files that we have read.

import {
  DEFAULT_LIMITS,
  ENTITY_GROWTH,
  firstChildOfKind,
  Flag,
  Id,
  Kind,
  spanOf,
  type NodeId,
  type Replacement,
  type Span,
  type Store,
} from "#core/tree";
import { dtdAddress, ENTITY_END, ENTITY_START } from "../job.js";
import { declarationsIn, type DtdSchema } from "../loading/dtd-schema.js";
import type { SchemaFile } from "../loading/schema-file.js";
import { rootOf } from "../references.js";
import { Entities, NAMED_REFERENCE } from "./entities.js";
import { asUtf8, rewrite } from "./rewrite.js";

export interface NamedSpan extends Span {
  readonly name: string;
}

export class DocumentText {
  readonly text: string;
  /** All that comes before the root. */
  readonly prolog: string;
  /** By `dtdAddress`. */
  readonly dtdSources: readonly (SchemaFile | undefined)[];
  /** The elements that hold a reference to an unread entity, so that their content is unknown. */
  readonly incomplete = new Set<NodeId>();
  /** References to entities that the DTD does not declare. */
  readonly undeclared: NamedSpan[] = [];
  /** No entity has added a line, so libxml2 counts lines as the source does. */
  keepsLines = true;

  constructor(
    readonly store: Store,
    readonly dtd: DtdSchema | undefined,
  ) {
    this.dtdSources = dtd ? [dtd.external, ...dtd.modules.values()] : [];
    const doctype = dtd ? this.doctypeEdits(dtd) : [];
    this.prolog = rewrite(store.source.slice(0, store.start(rootOf(store))), doctype);
    const edits = [...doctype, ...this.referenceEdits()];
    this.text = edits.length > 0 ? rewrite(store.source, edits) : store.source;
  }

  get dtdFiles(): string[] {
    // libxml2 refuses a blank parameter entity at the end of a conditional section.
    return this.dtdSources.map((file) => asUtf8(declarationsIn(file)) || "<!---->");
  }

  /** The written elements and entity references with these numbers in document order. */
  nodesAt(slots: ReadonlySet<number>): Map<number, NodeId> {
    const { store } = this;
    const nodes = new Map<number, NodeId>();
    for (let node = 0, slot = 0; node < store.count && nodes.size < slots.size; node++) {
      const kind = store.kind(node);
      if ((kind !== Kind.Element && kind !== Kind.Reference) || store.has(node, Flag.Expanded)) {
        continue;
      }
      if (slots.has(slot)) nodes.set(slot, node);
      slot++;
    }
    return nodes;
  }

  /**
   * The first declaration of an entity holds. So ours go in front: an external parameter entity
   * gets the address of the file that we found for it, and an external general one gets no text.
   */
  private doctypeEdits({ modules, declarations }: DtdSchema): Replacement[] {
    const { store } = this;
    const parameters = [...modules.keys()].map(
      (name, index) => `<!ENTITY % ${name} SYSTEM "${dtdAddress(index + 1)}">`,
    );
    const generals = [...declarations.entities.values()]
      .filter(({ systemId, notation }) => systemId !== undefined && notation === undefined)
      .map(({ name }) => `<!ENTITY ${name} "">`);
    const root = rootOf(store);
    const name = store.dtd?.name ?? store.name(root);
    const head = `<!DOCTYPE ${name} SYSTEM "${dtdAddress(0)}" [${[...parameters, ...generals].join("")}`;
    const node = firstChildOfKind(store, Id.Document, Kind.Doctype);
    const at = store.start(root);
    const { start, end } = node === Id.None ? { start: at, end: at } : spanOf(store, node);
    const subset = store.dtd?.subsetSpan ?? { start: end, end };
    return [
      { start, end: subset.start, text: head },
      { start: subset.end, end, text: "]>" },
    ];
  }

  /** Marks where each reference starts and ends, so that errors inside can be traced to it. */
  private referenceEdits(): Replacement[] {
    const { store } = this;
    if (!store.dtd) return [];
    const budget = Math.max(DEFAULT_LIMITS.entityCharacters, store.source.length * ENTITY_GROWTH);
    const entities = new Entities(this.dtd?.declarations, budget);
    const edits: Replacement[] = [];
    for (let node = 0; node < store.count; node++) {
      if (store.has(node, Flag.Expanded | Flag.Defaulted)) continue;
      const kind = store.kind(node);
      const mayRefer = kind === Kind.Attribute && store.has(node, Flag.Encoded | Flag.OwnMarkup);
      if (mayRefer || kind === Kind.Reference) this.noteUndeclared(spanOf(store, node), entities);
      if (kind !== Kind.Reference) continue;
      const name = store.name(node);
      const { markup, isUnread } = entities.expand(name);
      if (isUnread) this.incomplete.add(store.parent(node));
      if (markup.includes("\n")) this.keepsLines = false;
      const text = `<?${ENTITY_START}?>${entities.isDeclared(name) ? markup : ""}<?${ENTITY_END}?>`;
      edits.push({ ...spanOf(store, node), text });
    }
    return edits;
  }

  private noteUndeclared(within: Span, entities: Entities): void {
    const text = this.store.source.slice(within.start, within.end);
    for (const { 0: reference, 1: name, index } of text.matchAll(NAMED_REFERENCE)) {
      const start = within.start + index;
      if (!entities.isDeclared(name))
        this.undeclared.push({ name, start, end: start + reference.length });
    }
  }
}
