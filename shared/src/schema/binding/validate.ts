// Validates a document against all of its schemas.

import type { Parsed } from "#core/parse";
import {
  declaredNamespaces,
  includesIn,
  isStylesheet,
  rootElementOf,
  schemaProblem,
  type SchemaProblem,
} from "#core/schema/references";
import {
  enclosingElement,
  firstChildOfKind,
  Id,
  Kind,
  namespaceOf,
  nameSpan,
  nodeAt,
  XSLT,
  type Limits,
  type NodeId,
  type Problem,
  type Span,
} from "#core/tree";
import type { Lack, Resolve } from "../files/resolve.js";
import { SchemaFile, type Fault } from "../files/schema-file.js";
import { hasLanguage } from "../languages/grammars.js";
import { RuleFiles } from "../schematron/resources.js";
import type { RuleSet } from "../schematron/rules.js";
import { RuleRun } from "../schematron/run.js";
import type { Grammar } from "../walk/frame.js";
import { Subject, TooManyErrors, type Circumstances } from "../walk/subject.js";
import { walk } from "../walk/walk.js";
import { alone, compose, type Composite } from "../xinclude/compose.js";
import { TooMuchIncluded } from "../xinclude/parts.js";
import { checkLanguage, furtherFaults } from "./authored.js";
import { isGrammar, type Binding, type Bound, type LookUp, type SchemaLibrary } from "./binder.js";
import { faultNotices, wordsFor } from "./notices.js";
import { Doctype, type XmlSchema } from "./schemas.js";
import { withDtd } from "./with-dtd.js";

export interface ValidationOptions extends LookUp {
  readonly resolve: Resolve;
  readonly limits: Limits;
  /** The hint for a file that is missing, given what would usually be said. */
  explain?(lack: Lack, usual: string): Promise<string>;
  /** The files that may bring the document in, if it is a schema. The outermost come first. */
  users?(): Promise<readonly SchemaFile[]>;
  /** Runs all that may be slow. It may end that with `Stopped`. */
  guard?<Result>(work: () => Result): Result;
  /** The IDs of the documents that include this one. It is only asked if some are missing here. */
  idsAround?(): Promise<ReadonlySet<string>>;
}

export interface Verdict {
  /** In the order of the source. */
  readonly problems: readonly SchemaProblem[];
  /** The messages of the parser's errors that the external DTD puts right. */
  readonly retracted: readonly string[];
  /** The document has one, be it usable or not. */
  readonly hasSchema: boolean;
  /** Every schema was applied in full. */
  readonly isComplete: boolean;
  readonly bound?: Bound;
}

/** A limit ends the validation. The message completes "Validation was stopped: …". */
export class Stopped extends Error {}

/** How often rules may run again for the files that they read. */
const RULE_ROUNDS = 10;

const UNBOUND: Bound = { bindings: [], doctype: undefined, lacks: [], problems: [] };

class Validation {
  readonly problems: SchemaProblem[] = [];
  retracted: string[] = [];
  isComplete = true;
  /** The reference to the schema that is being applied. */
  span: Span;
  private errors = 0;
  private idsAround: ReadonlySet<string> | undefined;
  private readonly dangling = new Set<NodeId>();
  private readonly guard: NonNullable<ValidationOptions["guard"]>;

  constructor(
    private readonly library: SchemaLibrary,
    private readonly parsed: Parsed,
    private readonly bound: Bound,
    private readonly options: ValidationOptions,
  ) {
    this.guard = (work) => (options.guard ? options.guard(work) : work());
    const root = rootElementOf(parsed.store);
    this.span =
      bound.bindings.at(0)?.span ??
      (root === Id.None ? { start: 0, end: 1 } : nameSpan(parsed.store, root));
  }

  async run(): Promise<void> {
    const { bound, options } = this;
    const parsed = this.withDoctype();
    await this.asAuthored(parsed);
    if (rootElementOf(parsed.store) === Id.None) return;
    const tree = await this.withIncludes(parsed);
    this.problems.push(...tree.problems.map((problem) => tree.place(problem)));
    for (const binding of bound.bindings) {
      const before = this.problems.length;
      this.span = binding.span;
      if (binding.schema instanceof Doctype) await this.againstDtd(tree, binding.schema);
      else await this.againstXml(tree, binding.schema, binding);
      this.problems.push(...this.problems.splice(before).map(softener(tree, binding)));
    }
    if (options.schema && bound.bindings.length === 0) this.isComplete = false;
  }

  private async asAuthored(parsed: Parsed): Promise<void> {
    const { options, guard } = this;
    const isXml = rootElementOf(parsed.store) !== Id.None;
    if (isXml && !hasLanguage(parsed.store)) return;
    const file = new SchemaFile(options.base, parsed.store.source, { parsed });
    const before = this.problems.length;
    const circumstances = { usesNamespaces: true, isVersion11: file.kind === "xsd" };
    if (isXml)
      await this.apply(alone(options.base, parsed), circumstances, (subject) =>
        checkLanguage(file, subject),
      );
    const users = async (): Promise<readonly SchemaFile[]> => (await options.users?.()) ?? [];
    this.problems.push(
      ...(await furtherFaults(file, parsed, this.problems.slice(before), {
        ...options,
        guard,
        users,
      })),
    );
  }

  private get needsDefaults(): boolean {
    return this.bound.bindings.some(({ schema }) => !(schema instanceof Doctype));
  }

  private withDoctype(): Parsed {
    const { parsed, bound, options } = this;
    const dtd = bound.doctype?.dtd.declarations;
    const again = dtd ? withDtd(parsed, dtd, options.limits, this.needsDefaults) : parsed;
    const keyOf = ({ start, code }: Problem): string => `${start} ${code}`;
    const [before, after] = [parsed, again].map(({ problems }) => new Set(problems.map(keyOf)));
    this.retracted = parsed.problems
      .filter((each) => each.code === "unbound-prefix" && !after.has(keyOf(each)))
      .map(({ message }) => message);
    for (const problem of again.problems.filter((each) => !before.has(keyOf(each)))) {
      if (problem.code.startsWith("limit-"))
        throw new Stopped(problem.message.replace(/^./, (first) => first.toLowerCase()));
      this.problems.push(schemaProblem("invalid-content", problem, problem.message));
    }
    return again;
  }

  private async withIncludes(parsed: Parsed): Promise<Composite> {
    const { base, resolve, limits } = this.options;
    if (includesIn(parsed.store).length === 0) return alone(base, parsed);
    const parse = async (file: SchemaFile): Promise<Parsed> => {
      if (!file.parsed.store.dtd?.mayDeclareMore) return file.parsed;
      const { dtd } = await this.library.quietDoctype(file.parsed.store, file.uri, resolve);
      return withDtd(file.parsed, dtd.declarations, limits, this.needsDefaults);
    };
    return compose(base, parsed, { resolve, parse, guard: this.guard });
  }

  private noteFaults(faults: readonly Fault[]): void {
    this.problems.push(...faultNotices(this.parsed.store, this.span, faults));
  }

  private async againstDtd(tree: Composite, doctype: Doctype): Promise<void> {
    const { store, problems } = this.parsed;
    const node = firstChildOfKind(store, Id.Document, Kind.Doctype);
    const isBroken =
      node !== Id.None &&
      problems.some(({ start }) => start >= store.start(node) && start < store.end(node));
    const grammar = doctype.lacks.length > 0 || isBroken ? undefined : doctype.grammar();
    // Entities alone are no grammar.
    const hasElements = doctype.dtd.declarations.elements.size > 0;
    if (grammar && (hasElements || !grammar.isWellFormed)) this.noteFaults(grammar.faults);
    if (!grammar?.isWellFormed) return void (this.isComplete = false);
    await this.apply(tree, { usesNamespaces: false }, (subject) => {
      if (hasElements && appliesTo(grammar, subject)) walk(grammar, subject);
      if (doctype === this.bound.doctype) grammar.checkEntities(subject);
    });
  }

  private async againstXml(tree: Composite, schema: XmlSchema, binding: Binding): Promise<void> {
    if (!schema.isCompiled(binding.phase))
      this.guard(() => [schema.faults, schema.rules(binding.phase)]);
    const faults = binding.isRulesOnly ? schema.files.faults : schema.faults;
    if (schema.lacks.length === 0 || faults === schema.files.faults) this.noteFaults(faults);
    if (faults.length > 0 || schema.lacksPart) return void (this.isComplete = false);
    const grammar = binding.isRulesOnly ? undefined : schema.grammar();
    const circumstances = {
      usesNamespaces: true,
      isVersion11: schema.version === "1.1" && schema.files.entries[0].kind === "xsd",
      lackedNamespaces: this.lackedBy(tree, schema, binding),
      mayHaveNoPayload: binding.isOneOfSeveral,
    };
    let applies = true;
    if (grammar)
      await this.apply(
        tree,
        circumstances,
        (subject) => (applies = appliesTo(grammar, subject)) && walk(grammar, subject),
      );
    const rules = applies ? schema.rules(binding.phase) : undefined;
    if (rules) await this.againstRules(tree, rules);
  }

  /** A document that names no schema has not named those of its extensions either. */
  private lackedBy({ store }: Composite, { files }: XmlSchema, { requests }: Binding): Set<string> {
    const lacked = this.bound.lacks.flatMap(({ namespace }) => namespace ?? []);
    if (!requests[0].root) return new Set(lacked);
    const own = [...files.roots.keys()]
      .filter(({ kind }) => kind === "xsd")
      .map((file) => file.targetNamespace);
    return new Set([...lacked, ...declaredNamespaces(store).filter((uri) => !own.includes(uri))]);
  }

  private async againstRules(tree: Composite, rules: RuleSet): Promise<void> {
    this.noteFaults(rules.faults);
    const files = new RuleFiles(this.options.resolve);
    for (let round = 1; ; round++) {
      const subject = this.subjectOf(tree, { usesNamespaces: true });
      const run = new RuleRun(rules, subject, this.dangling, files);
      const isCut = this.isCut(() => run.run());
      if (round < RULE_ROUNDS && (await files.catchUp())) continue;
      if (run.isPartial || rules.faults.length > 0) this.isComplete = false;
      return this.take(tree, subject.problems, isCut);
    }
  }

  private subjectOf(tree: Composite, circumstances: Omit<Circumstances, "maxErrors">): Subject {
    return new Subject(tree, {
      ...circumstances,
      maxErrors: Math.max(this.options.limits.errors - this.errors, 1),
    });
  }

  private isCut(work: () => unknown): boolean {
    try {
      this.guard(work);
      return false;
    } catch (error) {
      if (error instanceof TooManyErrors) return true;
      throw error;
    }
  }

  private async apply(
    tree: Composite,
    circumstances: Omit<Circumstances, "maxErrors">,
    work: (subject: Subject) => unknown,
  ): Promise<void> {
    const subject = this.subjectOf(tree, { ...circumstances, idsAround: this.idsAround });
    const isCut = this.isCut(() => work(subject));
    for (const element of subject.dangling) this.dangling.add(element);
    if (subject.lacksIds && !this.idsAround) {
      this.idsAround = await this.options.idsAround?.();
      if (this.idsAround?.size) return this.apply(tree, circumstances, work);
    }
    this.take(tree, subject.problems, isCut);
  }

  private take(tree: Composite, problems: readonly SchemaProblem[], isCut: boolean): void {
    this.errors += problems.length;
    this.problems.push(...problems.map((problem) => tree.place(problem)));
    if (isCut)
      this.problems.push(
        schemaProblem(
          "validation-stopped",
          this.span,
          "Validation reached its limit of errors. There may be more.",
        ),
      );
  }
}

/** What a guessed file finds is a warning. Of an XSD, that is what it finds in its own namespace. */
function softener(
  { store }: Composite,
  { schema }: Binding,
): (problem: SchemaProblem) => SchemaProblem {
  const { guesses } = schema;
  const isPartial =
    !(schema instanceof Doctype) &&
    guesses.every(({ kind }) => kind === "xsd") &&
    !guesses.includes(schema.files.entries[0]);
  const namespaces = guesses.map((file) => (file.kind === "xsd" ? file.targetNamespace : ""));
  return (problem) => {
    if (guesses.length === 0 || problem.severity !== "error") return problem;
    const node = nodeAt(store, problem.start);
    const isTheirs = [node, enclosingElement(store, node)].some(
      (each) => each !== Id.None && namespaces.includes(namespaceOf(store, each)),
    );
    return !isPartial ||
      isTheirs ||
      namespaces.includes("") ||
      problem.code === "schema-fault" ||
      problem.included
      ? { ...problem, severity: "warning" }
      : problem;
  };
}

/** A stylesheet is held only to a schema for stylesheets, and not to that of its output. */
function appliesTo(grammar: Grammar, subject: Subject): boolean {
  const { store } = subject;
  const root = rootElementOf(store);
  return (
    !isStylesheet(store) ||
    (namespaceOf(store, root) === XSLT && grammar.declares(subject.elementName(root)))
  );
}

function reasonOf(error: unknown): string | undefined {
  if (error instanceof Stopped) return error.message;
  if (error instanceof TooMuchIncluded)
    return "the includes pass the limit of 20,000 files or 200 million characters.";
  return error instanceof RangeError
    ? "the schema or the document is nested too deeply, or is too large."
    : undefined;
}

/** Two schemas may well find the same thing. */
function tidy(problems: readonly SchemaProblem[]): SchemaProblem[] {
  const distinct = new Map(
    problems.map((problem) => [
      `${problem.start} ${problem.included?.range.start.character} ${problem.message}`,
      problem,
    ]),
  );
  return [...distinct.values()].sort((one, other) => one.start - other.start);
}

export async function validateDocument(
  library: SchemaLibrary,
  parsed: Parsed,
  options: ValidationOptions,
): Promise<Verdict> {
  const { store, problems } = parsed;
  const isCutShort = problems.some(({ code }) => code.startsWith("limit-"));
  if (isCutShort) return { problems: [], retracted: [], hasSchema: false, isComplete: true };
  // A DTD or a compact schema has no root, and nothing to bind.
  const bound =
    rootElementOf(store) === Id.None
      ? UNBOUND
      : await library.bind(store, options, options.resolve);
  const validation = new Validation(library, parsed, bound, options);
  try {
    await validation.run();
  } catch (error) {
    const reason = reasonOf(error);
    if (reason === undefined) throw error;
    validation.problems.push(
      schemaProblem("validation-stopped", validation.span, `Validation was stopped: ${reason}`),
    );
    validation.isComplete = false;
  }
  const [lack] = bound.problems.some(({ code }) => code === "schema-missing") ? [] : bound.lacks;
  const words = lack && ((await options.explain?.(lack, wordsFor(lack))) ?? wordsFor(lack));
  const hints = lack ? [schemaProblem("schema-missing", lack.span, words)] : [];
  const { retracted, isComplete } = validation;
  const all = tidy([...bound.problems, ...hints, ...validation.problems]);
  return { problems: all, retracted, hasSchema: bound.bindings.some(isGrammar), isComplete, bound };
}
