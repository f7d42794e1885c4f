// Schemas in the editor: which a document has, when to validate it again, and how to show the result.

import {
  CancellationTokenSource,
  DiagnosticSeverity,
  type Diagnostic,
} from "vscode-languageserver";
import type { BindSchemaResult } from "#core/protocol";
import { toDiagnostic } from "../host/diagnostic.js";
import type { ParsedDocument } from "../host/documents.js";
import { limitsOf } from "../host/limits.js";
import type { Context } from "../host/feature.js";
import { JobStopped } from "../host/job-runner.js";
import { adviceFor } from "./advice/advice.js";
import type { Advice } from "./advice/advisor.js";
import { bindingEdit } from "./bind.js";
import { editorAccess, lookUpFor } from "./in-editor.js";
import { SchemaLibrary, type Bound } from "./loading/library.js";
import { SchemaFile } from "./loading/schema-file.js";
import { canonical } from "../host/uris.js";
import type { SchemaProblem } from "./problems.js";
import { namesSchema } from "./references.js";
import { Validator } from "./validation/validator.js";
import { SchemaWatcher } from "./watcher.js";

const DEFAULT_TIME_LIMIT = 10;
/** A stale job gets this many milliseconds to end, since stopping it loses the compiled schemas. */
const GRACE = 1500;
const REMEDY =
  "To validate, run XML: Bind Schema, or name a local copy in the setting " +
  "xylem.validation.schemas or xylem.validation.catalogs.";

const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  info: DiagnosticSeverity.Hint,
};

function diagnosticOf(document: ParsedDocument, problem: SchemaProblem): Diagnostic {
  const { origin } = problem;
  const diagnostic = toDiagnostic(document, problem, SEVERITIES[problem.severity]);
  if (!origin) return diagnostic;
  const start = { line: origin.line - 1, character: 0 };
  const location = { uri: origin.uri, range: { start, end: start } };
  return { ...diagnostic, relatedInformation: [{ location, message: "The fault is here." }] };
}

export class SchemaService {
  private library: SchemaLibrary;
  private readonly validator: Validator;
  private readonly watcher: SchemaWatcher;
  /** Ends the validation that is under way for a document. */
  private readonly running = new Map<string, () => void>();

  constructor(private readonly context: Context) {
    this.library = new SchemaLibrary(editorAccess(this.context));
    this.validator = new Validator(context.platform);
    this.watcher = new SchemaWatcher(context, (uri) => void this.revalidate(uri));
    context.documents.texts.onDidClose(({ document }) => this.release(document.uri));
  }

  /** Adds the schema's diagnostics to the parser's. */
  async validate(document: ParsedDocument): Promise<void> {
    const { uri, store, settings } = document;
    this.running.get(uri)?.();
    const source = new CancellationTokenSource();
    let isStale = false;
    this.running.set(uri, () => {
      isStale = true;
      setTimeout(() => source.cancel(), GRACE);
    });
    this.library.files.refresh();
    const bound = await this.bind(document);
    if (isStale) return;
    this.watcher.depend(uri, bound?.resolver.consulted);
    const section = settings.section("validation");
    if (!bound || document.problems.length > 0 || !section.boolean("enabled", true)) return;
    const token = {
      get isCancellationRequested() {
        return isStale;
      },
      onCancellationRequested: source.token.onCancellationRequested,
    };
    try {
      const problems = await this.validator.validate(store, bound, {
        timeLimit: section.positive("timeLimit", DEFAULT_TIME_LIMIT),
        maxErrors: limitsOf(settings).errors,
        remedy: REMEDY,
        token,
      });
      if (isStale || !document.isCurrent) return;
      const diagnostics = problems.map((problem) => diagnosticOf(document, problem));
      this.context.publisher.supplement(document, diagnostics);
    } catch (error) {
      if (!(error instanceof JobStopped)) throw error;
    }
  }

  async advise(document: ParsedDocument): Promise<Advice | undefined> {
    const bound = await this.bind(document);
    return bound && adviceFor(document, bound);
  }

  async bindSchema(document: ParsedDocument, schemaUri: string): Promise<BindSchemaResult> {
    this.library.files.refresh();
    const file = await this.library.files.get(canonical(schemaUri));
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
    if (this.running.size > 0) return;
    this.validator.stop();
    this.library = new SchemaLibrary(editorAccess(this.context));
  }

  private async revalidate(uri: string): Promise<void> {
    const document = await this.context.documents.get(uri);
    if (document) await this.validate(document);
  }

  private async bind(document: ParsedDocument): Promise<Bound | undefined> {
    const lookUp = lookUpFor(this.context, document);
    if (!lookUp.schema && !namesSchema(document.store)) return undefined;
    return this.library.bind(document.store, lookUp);
  }
}
