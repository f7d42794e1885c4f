// Schemas in the editor: which a document has, when to validate it again, and how to show the result.

import {
  CancellationTokenSource,
  DiagnosticSeverity,
  type Diagnostic,
} from "vscode-languageserver";
import type { BindSchemaResult } from "#core/protocol";
import { SchemaFile, SchemaLibrary, type Bound, type Verdict } from "#core/schema";
import { needsValidation, schemaProblem, type SchemaProblem } from "#core/schema/references";
import { toDiagnostic } from "../host/diagnostic.js";
import type { ParsedDocument } from "../host/documents.js";
import type { Context } from "../host/feature.js";
import { JobStopped } from "../host/job-runner.js";
import { safeLine } from "../host/safe-text.js";
import { canonical, resolveLocation } from "../host/uris.js";
import { adviceFor } from "./advice/advice.js";
import type { Advice } from "./advice/advisor.js";
import { bindingEdit } from "./bind.js";
import { editorAccess, taskFor } from "./in-editor.js";
import type { Task } from "./job.js";
import { SchemaFiles } from "./loading/files.js";
import { Resolver } from "./loading/resolver.js";
import { Validator } from "./validator.js";
import { SchemaWatcher } from "./watcher.js";

const DEFAULT_TIME_LIMIT = 10;
/** A stale job gets this many milliseconds to end, since stopping it loses the compiled schemas. */
const GRACE = 1500;

const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  info: DiagnosticSeverity.Information,
};

function diagnosticOf(document: ParsedDocument, problem: SchemaProblem): Diagnostic {
  const { origin, included, code, severity } = problem;
  const diagnostic = toDiagnostic(
    document,
    problem,
    code === "schema-missing" ? DiagnosticSeverity.Hint : SEVERITIES[severity],
  );
  const other = origin ?? included;
  if (!other) return diagnostic;
  const location = { uri: other.uri, range: other.range };
  return { ...diagnostic, relatedInformation: [{ location, message: "The fault is here." }] };
}

export class SchemaService {
  private files: SchemaFiles;
  /** For advice, which cannot wait for the worker. */
  private library = new SchemaLibrary();
  private readonly validator: Validator;
  private readonly watcher: SchemaWatcher;
  /** Ends the validation that is under way for a document. */
  private readonly running = new Map<string, () => void>();

  constructor(private readonly context: Context) {
    this.files = new SchemaFiles(editorAccess(this.context));
    this.validator = new Validator(context.platform);
    this.watcher = new SchemaWatcher(context, (uri) => void this.revalidate(uri));
    context.documents.texts.onDidClose(({ document }) => this.release(document.uri));
  }

  /** Adds the schema's diagnostics to the parser's. */
  async validate(document: ParsedDocument): Promise<void> {
    const { uri, settings } = document;
    this.running.get(uri)?.();
    const source = new CancellationTokenSource();
    let isStale = false;
    this.running.set(uri, () => {
      isStale = true;
      setTimeout(() => source.cancel(), GRACE);
    });
    const token = {
      get isCancellationRequested() {
        return isStale;
      },
      onCancellationRequested: source.token.onCancellationRequested,
    };
    this.files.refresh();
    const section = settings.section("validation");
    const task = section.boolean("enabled", true) ? this.taskOf(document) : undefined;
    const timeLimit = section.positive("timeLimit", DEFAULT_TIME_LIMIT);
    const consulted = new Set<string>();
    const verdict =
      task &&
      (await this.validator
        .validate({ ...task, text: document.text }, this.files, { timeLimit, token, consulted })
        .catch((error: unknown) =>
          isStale ? undefined : this.stopped(document, error, timeLimit),
        ));
    if (isStale) return;
    this.watcher.depend(uri, task && consulted);
    if (document.isCurrent) this.show(document, verdict);
  }

  private async stopped(
    document: ParsedDocument,
    error: unknown,
    timeLimit: number,
  ): Promise<Verdict | undefined> {
    if (error instanceof JobStopped && error.reason === "cancelled") return undefined;
    const reason =
      error instanceof JobStopped
        ? `it passed the time limit of ${timeLimit} seconds`
        : String(error);
    const span = (await this.bind(document))?.bindings.at(0)?.span ?? { start: 0, end: 1 };
    const problems = [
      schemaProblem("validation-stopped", span, `Validation was stopped: ${reason}.`),
    ];
    return { problems, retracted: [], hasSchema: true, isComplete: false };
  }

  private show(document: ParsedDocument, verdict: Verdict | undefined): void {
    const { problems = [], retracted = [] } = verdict ?? {};
    const diagnostics = problems.map((problem) => diagnosticOf(document, problem));
    const elsewhere = problems.flatMap(({ included }, at) => {
      if (!included) return [];
      const { uri, range, message } = included;
      return {
        uri,
        diagnostic: {
          ...diagnostics[at],
          range,
          message: safeLine(message),
          relatedInformation: undefined,
        },
      };
    });
    this.context.publisher.supplement(document, { problems, diagnostics, retracted, elsewhere });
  }

  async advise(document: ParsedDocument): Promise<Advice | undefined> {
    const bound = await this.bind(document);
    return bound && adviceFor(document, bound);
  }

  async bindSchema(document: ParsedDocument, schemaUri: string): Promise<BindSchemaResult> {
    this.files.refresh();
    const file = await this.files.get(canonical(schemaUri));
    if (file === "restricted") {
      return { refusal: "In Restricted Mode, only schemas inside the workspace are used." };
    }
    if (!(file instanceof SchemaFile)) return { refusal: "That file cannot be read." };
    const edit = bindingEdit(document.store, document.uri, file);
    if (typeof edit === "string") return { refusal: edit };
    return { edits: [{ range: document.rangeOf(edit), newText: edit.text }] };
  }

  /** Forgets a document. With the last one go the worker and all that was read. */
  release(uri: string): void {
    this.running.get(uri)?.();
    if (!this.running.delete(uri)) return;
    this.watcher.depend(uri, undefined);
    this.context.publisher.withdraw(uri);
    if (this.running.size > 0) return;
    this.validator.stop();
    this.files = new SchemaFiles(editorAccess(this.context));
    this.library = new SchemaLibrary();
  }

  private async revalidate(uri: string): Promise<void> {
    const document = await this.context.documents.get(uri);
    if (document) await this.validate(document);
  }

  private taskOf(document: ParsedDocument): Task | undefined {
    const task = taskFor(this.context, document);
    // A pattern may well match the schema itself.
    if (task.schema && resolveLocation(task.schema.location, task.schema.base) === task.base)
      return undefined;
    return task.schema || needsValidation(document.store) ? task : undefined;
  }

  private async bind(document: ParsedDocument): Promise<Bound | undefined> {
    const task = this.taskOf(document);
    return (
      task &&
      this.library.bind(
        document.store,
        task,
        new Resolver(this.files, task.catalogs, task.base).resolve,
      )
    );
  }
}
