import type { CancellationToken } from "vscode-languageserver";
import type { Span, Store } from "#core/tree";
import { JobRunner, JobStopped } from "../../host/job-runner.js";
import type { Platform } from "../../host/platform.js";
import type { JobSchema, ValidationJob, Verdict } from "../job.js";
import type { DtdSchema } from "../loading/dtd-schema.js";
import type { Binding, Bound } from "../loading/library.js";
import type { XmlSchema } from "../loading/xml-schema.js";
import { once } from "../once.js";
import { schemaProblem, type SchemaProblem } from "../problems.js";
import { rootOf } from "../references.js";
import { DocumentText } from "./document-text.js";
import { EntityLimit } from "./entities.js";
import { explainFindings } from "./findings.js";
import { lackNotice, libxmlFault, syntaxFault } from "./notices.js";
import { searchRngErrors } from "./rng-search.js";
import { looseSchema } from "./rng-stubs.js";
import { schemaText, type SchemaText } from "./schema-text.js";
import { asSentence, Subject } from "./subject.js";

export interface ValidationOptions {
  /** Seconds for each schema. */
  readonly timeLimit: number;
  readonly maxErrors: number;
  /** A sentence on how to map a schema's URL to a local file. */
  readonly remedy: string;
  readonly token?: CancellationToken;
}

/** WebAssembly memory never shrinks, so the worker is ended after a text of this many characters. */
const LARGE_TEXT = 10_000_000;
/** The share of the time limit that may go into placing RELAX NG errors. */
const SEARCH_SHARE = 0.5;
const ID_ERROR = /^ID(REFS?)? /;

const textOf = once((schema: XmlSchema) => schemaText(schema));
const looseTextOf = once(looseSchema);

/** Validates well-formed documents in a worker, which starts when the first one needs it. */
export class Validator {
  private readonly runner: JobRunner<ValidationJob, Verdict>;

  constructor(platform: Platform) {
    this.runner = new JobRunner(platform, "validate");
  }

  /** In the order of the source. It rejects with `JobStopped` only if it is cancelled. */
  async validate(store: Store, bound: Bound, options: ValidationOptions): Promise<SchemaProblem[]> {
    const notices = [...bound.problems, lackNotice(bound, options.remedy) ?? []].flat();
    const hint = notices.find(({ code }) => code === "schema-missing");
    const problems = notices.filter((notice) => notice === hint || notice.code !== hint?.code);
    for (const binding of bound.grammars) {
      const check = new Check(this.runner, store, bound, binding.span, options);
      problems.push(...(await check.run(binding.schema)));
    }
    return tidy(problems, options.maxErrors);
  }

  /** Ends the worker. The next validation starts another. */
  stop(): void {
    this.runner.stop();
  }
}

/** One error for each place, since the first is the cause; but each missing attribute is its own. */
function tidy(problems: readonly SchemaProblem[], max: number): SchemaProblem[] {
  const byPlace = new Map<string, SchemaProblem>();
  for (const problem of problems) {
    const { start, code, message, severity } = problem;
    const isOwn = code.startsWith("missing") || code === "unknown-id" || severity !== "error";
    const key = `${start} ${isOwn ? message : ""}`;
    if (!byPlace.has(key)) byPlace.set(key, problem);
  }
  let errors = 0;
  return [...byPlace.values()]
    .sort((one, other) => one.start - other.start)
    .filter(({ severity }) => severity !== "error" || ++errors <= max);
}

/** The validation of one document against one schema. */
class Check {
  constructor(
    private readonly runner: JobRunner<ValidationJob, Verdict>,
    private readonly store: Store,
    private readonly bound: Bound,
    private readonly span: Span,
    private readonly options: ValidationOptions,
  ) {}

  async run(schema: Binding["schema"]): Promise<SchemaProblem[]> {
    try {
      return await (schema.kind === "dtd" ? this.againstDtd(schema) : this.againstXml(schema));
    } catch (error) {
      if (error instanceof JobStopped && error.reason === "cancelled") throw error;
      let reason =
        error instanceof EntityLimit ? error.message : `libxml2 failed (${String(error)})`;
      if (error instanceof JobStopped)
        reason = `it passed the time limit of ${this.options.timeLimit} seconds`;
      return [this.stopped(`Validation was stopped: ${reason}.`)];
    }
  }

  private async againstDtd(schema: DtdSchema): Promise<SchemaProblem[]> {
    const { store } = this;
    if (schema.lacks.length > 0) return [];
    const document = new DocumentText(store, schema);
    const undeclared = document.undeclared.slice(0, this.options.maxErrors).map((reference) => {
      const message = `The DTD does not declare the entity &${reference.name};.`;
      return schemaProblem("unknown-entity", reference, message);
    });
    const { elements } = schema.declarations;
    // Entities alone are no grammar. A DTD that our parser gave up on may be one, with a fault.
    if (elements.size === 0 && !schema.isFaulty) return undeclared;
    const verdict = await this.ask(document);
    const problems = this.notesOn(verdict, document.dtdSources);
    if (schema.isFaulty && problems.length > 0) return problems;
    if (elements.size === 0) return undeclared;
    const root = new Subject(store, rootOf(store));
    if (!elements.has(store.name(root.node))) {
      const message = `The DTD does not declare the root element ${root.tag}.`;
      return [root.problem("unexpected-element", root.name, message)];
    }
    return [...problems, ...undeclared, ...explainFindings(document, verdict.findings)];
  }

  private async againstXml(schema: XmlSchema): Promise<SchemaProblem[]> {
    const malformed = syntaxFault(schema, this.span);
    if (malformed) return [malformed];
    // A missing import may not matter, but a missing include is a part of the schema itself.
    if (schema.lacks.some(({ namespace }) => namespace === undefined)) return [];
    const document = new DocumentText(this.store, this.bound.doctype);
    const { job, sources } = textOf(schema);
    const verdict = await this.ask(document, job);
    if (verdict.fault && schema.lacks.length > 0) return [];
    const isDtdFault = verdict.fault?.address?.includes("/dtd/");
    const notes = this.notesOn(verdict, isDtdFault ? document.dtdSources : sources);
    if (schema.kind === "rng")
      return [...notes, ...(await this.placeRng(document, schema, verdict))];
    const unknown = new Set(this.bound.lacks.map(({ namespace }) => namespace));
    return [...notes, ...explainFindings(document, verdict.findings, { schema, unknown })];
  }

  private async placeRng(
    document: DocumentText,
    schema: XmlSchema,
    { findings }: Verdict,
  ): Promise<SchemaProblem[]> {
    const ofIds = findings.filter(({ message }) => ID_ERROR.test(message));
    const problems = explainFindings(document, ofIds);
    if (ofIds.length === findings.length) return problems;
    const loose = looseTextOf(schema);
    const deadline = Date.now() + this.options.timeLimit * 1000 * SEARCH_SHARE;
    const found = await searchRngErrors(document, loose, async (text) => {
      if (Date.now() > deadline) return undefined;
      const verdict = await this.ask(document, loose.job, text).catch((error: unknown) => {
        if (error instanceof JobStopped && error.reason === "cancelled") throw error;
      });
      if (!verdict || verdict.fault) return undefined;
      return (
        !verdict.refusal && verdict.findings.every(({ message }) => message.startsWith("IDREF"))
      );
    });
    const isPlaced = found.length + problems.length > 0 || document.incomplete.size > 0;
    if (Date.now() > deadline) {
      problems.push(
        this.stopped("The search for errors reached its time limit. There may be more."),
      );
    }
    if (isPlaced) return [...problems, ...found];
    // No part is invalid alone, as when two share an ID, or the search has run out of time.
    const ofAttribute = findings.find(({ message }) => message.startsWith("Invalid attribute"));
    return [...problems, ...explainFindings(document, [ofAttribute ?? findings[0]])];
  }

  private async ask(
    document: DocumentText,
    schema?: JobSchema,
    text = document.text,
  ): Promise<Verdict> {
    const { timeLimit, token, maxErrors } = this.options;
    const job = { text, dtdFiles: document.dtdFiles, schema, maxErrors };
    try {
      const verdict = await this.runner.run(job, { timeLimit, token });
      if (text.length > LARGE_TEXT) this.runner.stop();
      return verdict;
    } catch (error) {
      // After a trap, libxml2's memory is in no state to be used again.
      if (!(error instanceof JobStopped)) this.runner.stop();
      throw error;
    }
  }

  private notesOn(verdict: Verdict, sources: SchemaText["sources"]): SchemaProblem[] {
    const { fault, refusal, isCut } = verdict;
    const notes = fault ? [libxmlFault(fault, sources, this.span)] : [];
    if (refusal)
      notes.push(this.stopped(`libxml2 cannot validate this document: ${asSentence(refusal)}`));
    if (isCut)
      notes.push(this.stopped("Validation reached its limit of errors. There may be more."));
    return notes;
  }

  private stopped(message: string): SchemaProblem {
    return schemaProblem("validation-stopped", this.span, message);
  }
}
