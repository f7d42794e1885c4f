import {
  firstChildOfKind,
  Id,
  Kind,
  namespaceOf,
  nameSpan,
  type Span,
  type Store,
} from "#core/tree";
import { schemaProblem, type SchemaProblem } from "../problems.js";
import {
  localNameOf,
  locationAttribute,
  modelInstructions,
  rootOf,
  xsiReferences,
  type SchemaReference,
} from "../references.js";
import { asDtdFile, gatherDtd, type DtdSchema } from "./dtd-schema.js";
import { SchemaFiles, type FileAccess } from "./files.js";
import { Gatherings, Resolver, type Lack, type Request } from "./resolver.js";
import { SchemaFile, type FileKind } from "./schema-file.js";
import { gatherXmlSchema, type XmlSchema } from "./xml-schema.js";

export interface LookUp {
  /** The URI from which the document's relative references start. */
  readonly base: string;
  /** Takes the place of the schemas that the document names. */
  readonly schema?: Request & { readonly location: string };
  /** URIs. */
  readonly catalogs: readonly string[];
}

export interface Binding<Schema = XmlSchema | DtdSchema> {
  readonly schema: Schema;
  /** The reference in the document, where whatever is wrong with the schema is shown. */
  readonly span: Span;
}

/** The schemas of one version of a document. */
export interface Bound {
  /** What the document must conform to. */
  readonly grammars: readonly Binding[];
  /** What its DOCTYPE declares, be that a grammar or not. */
  readonly doctype: DtdSchema | undefined;
  readonly lacks: readonly (Lack & { readonly span: Span })[];
  /** References to files that are no schemas. */
  readonly problems: readonly SchemaProblem[];
  readonly resolver: Resolver;
}

const ANY_SCHEMA = {
  kinds: ["xsd", "rng", "dtd"],
  label: "an XSD, DTD or RELAX NG schema",
} as const;
const XSD = { kinds: ["xsd"], label: "an XSD schema" } as const;
const DTD = { kinds: ["dtd", "empty"], label: "a DTD" } as const;

interface Wanted {
  readonly kinds: readonly FileKind[];
  readonly label: string;
}

/** The schemas that have been read, for all documents. */
export class SchemaLibrary {
  readonly files: SchemaFiles;
  readonly xmlSchemas = new Gatherings<XmlSchema>();
  readonly dtds = new Gatherings<DtdSchema>();

  constructor(access: FileAccess) {
    this.files = new SchemaFiles(access);
  }

  async bind(store: Store, lookUp: LookUp): Promise<Bound> {
    const binder = new Binder(this, store, lookUp);
    await binder.bindAll();
    return binder;
  }
}

class Binder implements Bound {
  readonly grammars: Binding[] = [];
  doctype: DtdSchema | undefined;
  readonly lacks: (Lack & { span: Span })[] = [];
  readonly problems: SchemaProblem[] = [];
  readonly resolver: Resolver;

  constructor(
    private readonly library: SchemaLibrary,
    private readonly store: Store,
    private readonly lookUp: LookUp,
  ) {
    this.resolver = new Resolver(library.files, lookUp.catalogs, lookUp.base);
  }

  async bindAll(): Promise<void> {
    const { store } = this;
    const { schema, base } = this.lookUp;
    const root = rootOf(store);
    if (schema) {
      const span = root === Id.None ? { start: 0, end: 0 } : nameSpan(store, root);
      await this.bindAny({ ...schema, span });
    } else {
      await this.bindXsi();
      for (const model of modelInstructions(store)) await this.bindAny({ ...model, base });
    }
    if (store.dtd) await this.bindDoctype(!schema);
  }

  private async bindAny(reference: SchemaReference & Request): Promise<void> {
    const { span } = reference;
    if (/\.rnc$/i.test(reference.location)) {
      const message =
        "The compact syntax of RELAX NG is not supported. Name the .rng file instead.";
      this.problems.push(schemaProblem("schema-missing", span, message));
      return;
    }
    const file = await this.open(reference, ANY_SCHEMA);
    if (file?.kind === "xsd" || file?.kind === "rng") await this.bindXml(file.kind, [file], span);
    else if (file) this.bindDtd(await this.gatherDtd(file), span);
  }

  private async bindXsi(): Promise<void> {
    const { store } = this;
    const found = new Map<SchemaFile, Span>();
    const references = xsiReferences(store);
    if (references.length === 0) return this.noteUnpaired();
    const own = namespaceOf(store, rootOf(store));
    // The root's own schema comes first: it is the one that a hint or a fault should be shown at.
    references.sort((one, other) => +(other.namespace === own) - +(one.namespace === own));
    for (const reference of references) {
      const file = await this.open({ ...reference, base: this.lookUp.base }, XSD);
      if (file && !found.has(file)) found.set(file, reference.span);
      if (!file && reference.namespace === own) return;
    }
    const [span] = found.values();
    // Where none is for the root, as in an envelope, the schemas are for parts that we cannot pick.
    const isForRoot = references[0].namespace === own || references.length === 1;
    const isSupplied = [...found.keys()].some((file) => file.targetNamespace === own);
    if (span && (isForRoot || isSupplied)) await this.bindXml("xsd", [...found.keys()], span);
  }

  private noteUnpaired(): void {
    const { store } = this;
    const attribute = locationAttribute(store);
    if (attribute === Id.None || localNameOf(store, attribute) !== "schemaLocation") return;
    const message = "This names no schema. Write a namespace, a space, and then the schema's file.";
    this.problems.push(schemaProblem("schema-missing", nameSpan(store, attribute), message));
  }

  private async bindXml(kind: "xsd" | "rng", entries: SchemaFile[], span: Span): Promise<void> {
    const key = entries.map((file) => file.uri).join(" ");
    const schema = await this.library.xmlSchemas.get(key, entries, this.resolver, (resolve) =>
      gatherXmlSchema(kind, entries, resolve),
    );
    this.lacks.push(...schema.lacks.map((lack) => ({ ...lack, span })));
    this.grammars.push({ schema, span });
  }

  /** With a schema from the settings, the DOCTYPE still supplies entities, but nothing is said of it. */
  private async bindDoctype(isGrammar: boolean): Promise<void> {
    const { systemId: location, publicId, systemIdSpan } = this.store.dtd ?? {};
    const start = this.store.start(firstChildOfKind(this.store, Id.Document, Kind.Doctype));
    const span = systemIdSpan ?? { start: start + "<!".length, end: start + "<!DOCTYPE".length };
    const request = location ? { location, publicId, span, base: this.lookUp.base } : undefined;
    const external =
      request && (await (isGrammar ? this.open(request, DTD) : this.resolver.resolve(request)));
    const schema = await this.gatherDtd(asDtdFile(external));
    this.doctype = schema;
    if (isGrammar && (external || !request)) this.bindDtd(schema, span);
  }

  private bindDtd(schema: DtdSchema, span: Span): void {
    this.lacks.push(...schema.lacks.map((lack) => ({ ...lack, span })));
    this.grammars.push({ schema, span });
  }

  private gatherDtd(external: SchemaFile | undefined): Promise<DtdSchema> {
    const { start, end } = this.store.dtd?.subsetSpan ?? { start: 0, end: 0 };
    const subset = this.store.source.slice(start, end);
    const { base } = this.lookUp;
    // Most documents have no subset, and so share one DTD wherever they are.
    const key = JSON.stringify([external?.uri, subset, subset && base]);
    return this.library.dtds.get(key, external ? [external] : [], this.resolver, (resolve) =>
      gatherDtd(subset, external, base, resolve),
    );
  }

  private async open(
    reference: SchemaReference & Request,
    wanted: Wanted,
  ): Promise<SchemaFile | undefined> {
    const { location, span, namespace } = reference;
    const answer = await this.resolver.resolve(reference);
    if (!(answer instanceof SchemaFile)) {
      this.lacks.push({ location, namespace, span, reason: answer });
    } else if (wanted.kinds.includes(answer.kind)) {
      return answer;
    } else {
      const message = `${answer.name} is not ${wanted.label}.`;
      this.problems.push(schemaProblem("schema-fault", span, message));
    }
    return undefined;
  }
}
