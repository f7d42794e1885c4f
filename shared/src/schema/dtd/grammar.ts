import { rootElementOf } from "#core/schema/references";
import { Flag, Id, Kind, spanOf, valueSpan, type NodeId, type Span } from "#core/tree";
import { lazy } from "../files/once.js";
import type { Fault } from "../files/schema-file.js";
import type { Name } from "../model/names.js";
import { oneOf } from "../model/rules.js";
import type { Frame, Grammar } from "../walk/frame.js";
import type { Ids } from "../walk/ids.js";
import type { Subject } from "../walk/subject.js";
import { DtdElement, sourceOf } from "./declarations.js";
import { flawsOf } from "./flaws.js";
import { DtdFrame, isStandalone } from "./frames.js";
import type { DtdSchema } from "./gather.js";

export class DtdGrammar implements Grammar {
  readonly usesNamespaces = false;
  /** A DTD that only breaks a rule of validity still says what a document may hold. */
  readonly isWellFormed: boolean;
  readonly faults: readonly Fault[];
  private readonly elements = new Map<string, DtdElement>();
  private readonly all = lazy(
    () =>
      new Map(
        [...this.schema.declarations.elements.keys()].map((name) => [name, this.named(name)]),
      ),
  );

  /** With `isDoctype`, it is the document's own, whose name is that of the root. */
  constructor(
    readonly schema: DtdSchema,
    private readonly isDoctype: boolean,
  ) {
    const flaws = flawsOf(schema.declarations);
    const syntax = flaws.filter(({ isSyntax }) => isSyntax);
    this.isWellFormed = syntax.length === 0;
    this.faults = (this.isWellFormed ? flaws : syntax).map(({ place, message }) => ({
      source: sourceOf(schema, place),
      message,
    }));
  }

  get globals(): Iterable<DtdElement> {
    return this.all().values();
  }

  declares({ key }: Name): boolean {
    return this.schema.declarations.elements.has(key);
  }

  start(subject: Subject, ids: Ids): Frame {
    const dtd = this.schema.declarations;
    const declared = (name: string): DtdElement | undefined =>
      dtd.elements.has(name) ? this.named(name) : undefined;
    const { store } = subject;
    const name = this.isDoctype ? store.dtd?.name : undefined;
    const root = rootElementOf(store);
    const isAsNamed =
      name && (dtd.elements.has(name) || (root !== Id.None && dtd.elements.has(store.name(root))));
    const roots = isAsNamed ? new Map([[name, this.named(name)]]) : this.all();
    const validation = { subject, ids, dtd, declared, isStandalone: isStandalone(subject) };
    return new DtdFrame(validation, Id.Document, oneOf(roots), undefined);
  }

  /** The references to entities that not even the external DTD declares. */
  checkEntities(subject: Subject): void {
    const { store } = subject;
    const { entities } = this.schema.declarations;
    const unknown = new Set(
      [...(store.dtd?.unknownEntities ?? [])].filter((name) => !entities.has(name)),
    );
    const report = (node: NodeId, name: string, span: Span): void => {
      if (unknown.has(name) && !subject.isForeign(node))
        subject.report(
          "unknown-entity",
          node,
          span,
          `The DTD does not declare the entity &${name};.`,
        );
    };
    for (let node = 0; unknown.size > 0 && node < store.count; node++) {
      if (store.kind(node) === Kind.Reference) report(node, store.name(node), spanOf(store, node));
      if (store.kind(node) !== Kind.Attribute || !store.has(node, Flag.OwnMarkup)) continue;
      const { start, end } = subject.isWritten(node) ? valueSpan(store, node) : spanOf(store, node);
      const written = store.source.slice(start, end);
      for (const [reference, name] of store.ownMarkup(node).value.matchAll(/&([^&;]+);/g)) {
        const at = written.indexOf(reference);
        report(
          node,
          name,
          at < 0 ? { start, end } : { start: start + at, end: start + at + reference.length },
        );
      }
    }
  }

  private readonly named = (name: string): DtdElement => {
    let element = this.elements.get(name);
    if (element) return element;
    element = new DtdElement(
      name,
      this.schema.declarations.elements.get(name),
      this.schema,
      this.named,
    );
    this.elements.set(name, element);
    return element;
  };
}
