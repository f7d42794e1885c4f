// A schema in any language, compiled when it is first used.

import { DtdGrammar } from "../dtd/grammar.js";
import type { DtdSchema } from "../dtd/gather.js";
import { gatherFiles, type FileSet } from "../files/file-set.js";
import { lazy } from "../files/once.js";
import type { Lack, Resolve } from "../files/resolve.js";
import type { Fault, SchemaFile } from "../files/schema-file.js";
import { formFaultsOf } from "../languages/grammars.js";
import { RNG_READER, RngGrammar } from "../relaxng/grammar.js";
import { compileRules } from "../schematron/compiler.js";
import type { RuleSet } from "../schematron/rules.js";
import { SCHEMATRON_READER, withRules } from "../schematron/tags.js";
import { xsdReader } from "../xsd/documents.js";
import { XsdGrammar } from "../xsd/grammar.js";
import type { XsdVersion } from "../xsd/versions.js";

export class XmlSchema {
  /** Schematron alone has none. */
  readonly grammar = lazy((): XsdGrammar | RngGrammar | undefined => {
    const { kind } = this.files.entries[0];
    return kind === "sch"
      ? undefined
      : kind === "xsd"
        ? new XsdGrammar(this.files, this.version)
        : new RngGrammar(this.files);
  });
  private readonly ruleSets = new Map<string | undefined, RuleSet | undefined>();

  constructor(
    readonly files: FileSet,
    readonly version: XsdVersion,
  ) {}

  static async gather(
    entries: readonly SchemaFile[],
    version: XsdVersion,
    resolve: Resolve,
  ): Promise<XmlSchema> {
    const { kind } = entries[0];
    const reader =
      kind === "sch"
        ? SCHEMATRON_READER
        : withRules(kind === "xsd" ? xsdReader(version) : RNG_READER);
    return new XmlSchema(await gatherFiles(entries, reader, resolve), version);
  }

  get lacks(): readonly Lack[] {
    return this.files.lacks;
  }

  get guesses(): SchemaFile[] {
    return [...this.files.roots.keys()].filter(({ provenance }) => provenance.isGuess);
  }

  /** A missing import may not matter, but a missing include is a part of the schema itself. */
  get lacksPart(): boolean {
    return this.lacks.some(({ namespace }) => namespace === undefined);
  }

  /** Those that keep it from being used. What follows from a missing file is no fault. */
  get faults(): readonly Fault[] {
    if (this.files.faults.length > 0 || this.lacksPart) return this.files.faults;
    const own = [...this.files.roots.keys()].filter(({ uri }) => !uri.startsWith("xylem:"));
    return [...own.flatMap(formFaultsOf), ...(this.grammar()?.faults ?? [])];
  }

  isCompiled(phase: string | undefined): boolean {
    return this.ruleSets.has(phase);
  }

  rules(phase: string | undefined): RuleSet | undefined {
    if (!this.ruleSets.has(phase)) this.ruleSets.set(phase, compileRules(this.files, phase));
    return this.ruleSets.get(phase);
  }
}

export class Doctype {
  readonly grammar = lazy(() => new DtdGrammar(this.dtd, this.isOwn));

  /** `isOwn` says that the document's DOCTYPE names it, and not an instruction or a setting. */
  constructor(
    readonly dtd: DtdSchema,
    private readonly isOwn: boolean,
  ) {}

  get lacks(): readonly Lack[] {
    return this.dtd.lacks;
  }

  get guesses(): SchemaFile[] {
    return [...this.dtd.files.values()].filter(({ provenance }) => provenance.isGuess);
  }
}
