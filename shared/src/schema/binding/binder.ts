// Which schemas a document has.

import {
  isStylesheet,
  localNameOf,
  locationAttribute,
  modelInstructions,
  rootElementOf,
  schemaProblem,
  xsiReferences,
  type SchemaProblem,
} from "#core/schema/references";
import {
  attributeValue,
  firstChildOfKind,
  Id,
  Kind,
  namespaceOf,
  nameSpan,
  type NodeId,
  type Span,
  type Store,
} from "#core/tree";
import { asDtdFile, gatherDtd } from "../dtd/gather.js";
import { Gatherings } from "../files/gatherings.js";
import type { Lack, Request, Resolve } from "../files/resolve.js";
import { SchemaFile, SCHEMATRON, type FileKind } from "../files/schema-file.js";
import { hasLanguage } from "../languages/grammars.js";
import type { XsdVersion } from "../xsd/versions.js";
import { Doctype, XmlSchema } from "./schemas.js";

export interface LookUp {
  /** The URI from which the document's relative references start. */
  readonly base: string;
  /** Takes the place of the schemas that the document names. */
  readonly schema?: Request & { readonly location: string };
  readonly xsdVersion?: XsdVersion;
  /** Of `xml-model` instructions. Without one, those without a group count. */
  readonly group?: string;
  /** Of Schematron, in place of the one that the document or the schema names. */
  readonly phase?: string;
}

export interface Binding {
  readonly schema: XmlSchema | Doctype;
  /** The reference in the document, where whatever is wrong with the schema is shown. */
  readonly span: Span;
  /** It is named for the Schematron inside it. */
  readonly isRulesOnly?: boolean;
  readonly phase?: string;
  /** It is one of several that `xsi:` attributes name, and none of them need apply to the root. */
  readonly isOneOfSeveral?: boolean;
  /** What has led to each of its first files. */
  readonly requests: readonly Request[];
}

/** The schemas of one version of a document. */
export interface Bound {
  /** What the document must conform to. */
  readonly bindings: readonly Binding[];
  /** What its DOCTYPE declares, be that a grammar or not. */
  readonly doctype: Doctype | undefined;
  readonly lacks: readonly (Lack & { readonly span: Span })[];
  /** References to files that are no schemas. */
  readonly problems: readonly SchemaProblem[];
}

type Reference = Request & { readonly span: Span };

/** As opposed to a DOCTYPE that only has entities. */
export function isGrammar({ schema }: Binding): boolean {
  return !(schema instanceof Doctype) || schema.dtd.declarations.elements.size > 0;
}

interface Wanted {
  readonly kinds: readonly FileKind[];
  readonly label: string;
}

const ANY_SCHEMA: Wanted = {
  kinds: ["xsd", "rng", "rnc", "sch", "dtd"],
  label: "an XSD, DTD, RELAX NG or Schematron schema",
};
const XSD: Wanted = { kinds: ["xsd"], label: "an XSD schema" };
const DTD: Wanted = { kinds: ["dtd", "empty"], label: "a DTD" };

/** The schemas that have been read, for all documents. */
export class SchemaLibrary {
  readonly xmlSchemas = new Gatherings<XmlSchema>();
  private readonly doctypes = new Gatherings<Doctype>();

  async bind(store: Store, lookUp: LookUp, resolve: Resolve): Promise<Bound> {
    const binder = new Binder(this, store, lookUp, resolve);
    await binder.bindAll();
    return binder;
  }

  /** A document's internal subset, with the DTD in `external`. */
  doctype(
    store: Store,
    base: string,
    external: SchemaFile | undefined,
    resolve: Resolve,
    isOwn = true,
  ): Promise<Doctype> {
    const { start, end } = store.dtd?.subsetSpan ?? { start: 0, end: 0 };
    // A copy, as a slice would keep the whole document alive.
    const subset = structuredClone(store.source.slice(start, end));
    // Most documents have no subset, and so share one DTD wherever they are.
    const key = JSON.stringify([external?.uri, subset, subset && base, isOwn, store.version]);
    return this.doctypes.get(
      key,
      external ? [external] : [],
      resolve,
      async (inner) =>
        new Doctype(await gatherDtd(subset, external, base, inner, store.version), isOwn),
    );
  }

  /** For a document whose DOCTYPE only supplies entities. Nothing is said of one that is missing. */
  async quietDoctype(store: Store, base: string, resolve: Resolve): Promise<Doctype> {
    const { systemId: location, publicId } = store.dtd ?? {};
    return this.doctype(
      store,
      base,
      asDtdFile(location ? await resolve({ location, publicId, base }) : undefined),
      resolve,
    );
  }
}

class Binder implements Bound {
  readonly bindings: Binding[] = [];
  doctype: Doctype | undefined;
  readonly lacks: (Lack & { span: Span })[] = [];
  readonly problems: SchemaProblem[] = [];

  constructor(
    private readonly library: SchemaLibrary,
    private readonly store: Store,
    private readonly lookUp: LookUp,
    private readonly resolve: Resolve,
  ) {}

  async bindAll(): Promise<void> {
    const { store } = this;
    const { schema, base, group = "" } = this.lookUp;
    const root = rootElementOf(store);
    if (schema) {
      await this.bindAny({
        ...schema,
        span: root === Id.None ? { start: 0, end: 0 } : nameSpan(store, root),
      });
      if (store.dtd) this.doctype = await this.library.quietDoctype(store, base, this.resolve);
      return;
    }
    await this.bindXsi();
    for (const model of modelInstructions(store).filter((each) => each.group === group)) {
      if (/nvdl/i.test(model.language) || /\.nvdl$/i.test(model.location))
        this.problems.push(
          schemaProblem(
            "schema-unsupported",
            model.span,
            "NVDL is not supported, so this schema is not used.",
          ),
        );
      else
        await this.bindAny(
          { ...model, base },
          { isRulesOnly: SCHEMATRON.includes(model.language), phase: model.phase },
        );
    }
    if (store.dtd) await this.bindDoctype();
    if (root !== Id.None && this.lacks.length === 0 && !this.bindings.some(isGrammar))
      await this.bindUnnamed(root);
  }

  /** By the root's namespace. If nothing is known for that, nothing is said. */
  private async bindUnnamed(root: NodeId): Promise<void> {
    const { store } = this;
    const namespace = namespaceOf(store, root);
    if (namespace === "" || hasLanguage(store)) return;
    const about = {
      name: localNameOf(store, root),
      version: attributeValue(store, root, "version"),
    };
    const reference = {
      namespace,
      root: about,
      base: this.lookUp.base,
      span: nameSpan(store, root),
    };
    const answer = await this.resolve(reference);
    if (
      answer === "remote" ||
      answer === "ambiguous" ||
      (answer instanceof SchemaFile && ANY_SCHEMA.kinds.includes(answer.kind))
    )
      await this.bindAny(reference);
  }

  private async bindAny(
    reference: Reference,
    more: Pick<Binding, "isRulesOnly" | "phase"> = {},
  ): Promise<void> {
    const { span } = reference;
    const file = await this.open(reference, ANY_SCHEMA);
    if (file?.kind === "dtd")
      this.add({
        schema: await this.library.doctype(this.store, this.lookUp.base, file, this.resolve, false),
        span,
        requests: [reference],
      });
    else if (file) await this.bindXml([file], { span, requests: [reference], ...more });
  }

  private async bindXsi(): Promise<void> {
    const { store } = this;
    const found = new Map<SchemaFile, Reference>();
    const references = xsiReferences(store);
    if (references.length === 0) return this.noteUnpaired();
    const own = namespaceOf(store, rootElementOf(store));
    // The root's own schema comes first: it is the one that a hint or a fault should be shown at.
    references.sort((one, other) => +(other.namespace === own) - +(one.namespace === own));
    for (const reference of references) {
      const request = { ...reference, base: this.lookUp.base };
      const file = await this.open(request, XSD);
      if (file && !found.has(file)) found.set(file, request);
    }
    const requests = [...found.values()];
    const span = requests.at(0)?.span;
    const isOneOfSeveral = references.length > 1 || locationAttribute(store) === Id.None;
    if (span) await this.bindXml([...found.keys()], { span, isOneOfSeveral, requests });
  }

  private noteUnpaired(): void {
    const { store } = this;
    const attribute = locationAttribute(store);
    if (
      attribute === Id.None ||
      localNameOf(store, attribute) !== "schemaLocation" ||
      isStylesheet(store)
    )
      return;
    const message = "This names no schema. Write a namespace, a space, and then the schema's file.";
    this.problems.push(schemaProblem("schema-missing", nameSpan(store, attribute), message));
  }

  private async bindXml(entries: SchemaFile[], more: Omit<Binding, "schema">): Promise<void> {
    const { xsdVersion = "1.1", phase = more.phase } = this.lookUp;
    const key = [xsdVersion, ...entries.map((file) => file.uri)].join(" ");
    const schema = await this.library.xmlSchemas.get(key, entries, this.resolve, (resolve) =>
      XmlSchema.gather(entries, xsdVersion, resolve),
    );
    // TEI names one file twice: as RELAX NG, and as Schematron.
    const twin = this.bindings.findIndex((each) => each.schema === schema);
    if (twin < 0) return this.add({ ...more, schema, phase });
    const first = this.bindings[twin];
    this.bindings[twin] = {
      ...first,
      isRulesOnly: first.isRulesOnly && more.isRulesOnly,
      phase: first.phase ?? phase,
    };
  }

  private async bindDoctype(): Promise<void> {
    const { store } = this;
    const { base } = this.lookUp;
    const { systemId: location, publicId, systemIdSpan } = store.dtd ?? {};
    const start = store.start(firstChildOfKind(store, Id.Document, Kind.Doctype));
    const span = systemIdSpan ?? { start: start + "<!".length, end: start + "<!DOCTYPE".length };
    const requests = location ? [{ location, publicId, span, base }] : [];
    const external = location ? await this.open(requests[0], DTD) : undefined;
    this.doctype = await this.library.doctype(store, base, external, this.resolve);
    if (external || !location) this.add({ schema: this.doctype, span, requests });
  }

  private add(binding: Binding): void {
    this.lacks.push(...binding.schema.lacks.map((lack) => ({ ...lack, span: binding.span })));
    this.bindings.push(binding);
  }

  private async open(reference: Reference, wanted: Wanted): Promise<SchemaFile | undefined> {
    const { span } = reference;
    const answer = await this.resolve(reference);
    if (!(answer instanceof SchemaFile)) this.lacks.push({ ...reference, reason: answer });
    else if (wanted.kinds.includes(answer.kind)) return answer;
    else
      this.problems.push(
        schemaProblem("schema-fault", span, `${answer.name} is not ${wanted.label}.`),
      );
    return undefined;
  }
}
