// Schemas in the editor: which a document has, and when to validate it again.

import { CancellationTokenSource } from "vscode-languageserver";
import {
  SCHEMA_STATUS_NOTIFICATION,
  type BindSchemaResult,
  type SchemaStatus,
} from "#core/protocol";
import { SchemaFile, SchemaLibrary, type Bound, type Resolve } from "#core/schema";
import { needsValidation, schemaProblem } from "#core/schema/references";
import type { ParsedDocument } from "../host/documents.js";
import type { Context } from "../host/feature.js";
import { JobStopped } from "../host/job-runner.js";
import { levelOf } from "../host/severity.js";
import { canonical } from "../host/uris.js";
import { adviceFor } from "./advice/advice.js";
import type { Advice } from "./advice/advisor.js";
import { bindingEdits } from "./bind.js";
import { usersOf, type Outcome } from "./check.js";
import { Budget } from "./consent.js";
import { Downloading } from "./downloading.js";
import { editorAccess, taskFor } from "./in-editor.js";
import type { Task } from "./job.js";
import { SchemaFiles } from "./loading/files.js";
import { Resolver } from "./loading/resolver.js";
import { Projects } from "./project/projects.js";
import { show } from "./showing.js";
import { Validator } from "./validator.js";
import { SchemaWatcher } from "./watcher.js";

const DEFAULT_TIME_LIMIT = 10;
/** A stale job gets this many milliseconds to end, since stopping it loses the compiled schemas. */
const GRACE = 1500;

/** Milliseconds for which a search of the project is trusted. */
const SEARCH_LIFETIME = 10_000;

export class SchemaService {
  readonly downloading: Downloading | undefined;
  private files!: SchemaFiles;
  private projects!: Projects;
  /** For advice, which cannot wait for the worker. */
  private library!: SchemaLibrary;
  private readonly validator: Validator;
  private readonly watcher: SchemaWatcher;
  /** Ends the validation that is under way for a document. */
  private readonly running = new Map<string, () => void>();

  constructor(private readonly context: Context) {
    this.startAfresh();
    const { downloads } = context.platform;
    this.downloading =
      downloads &&
      new Downloading(context, downloads, () =>
        [...this.running.keys()].forEach((uri) => void this.revalidate(uri)),
      );
    this.validator = new Validator(context.platform);
    this.watcher = new SchemaWatcher(context, (uri) => void this.revalidate(uri));
    context.documents.texts.onDidClose(({ document }) => this.release(document.uri));
  }

  /** Adds the schema's diagnostics to the parser's. After each round of downloads it starts again. */
  async validate(document: ParsedDocument, budget = new Budget()): Promise<void> {
    if (!document.isCurrent) return;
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
    const outcome =
      task &&
      (await this.validator
        .validate(
          {
            ...task,
            name: uri,
            text: document.text,
            failures: this.downloading?.fetcher.failures ?? {},
          },
          this.projects,
          { timeLimit, token, consulted },
        )
        .catch((error: unknown) =>
          isStale ? undefined : this.stopped(document, error, timeLimit),
        ));
    if (isStale) return;
    this.watcher.depend(uri, task && consulted);
    if (!document.isCurrent) return;
    // Whoever has turned the hint off does not want the question either.
    const wanted = (levelOf(settings, "schema-missing") !== "off" && outcome?.wanted) || [];
    show(this.context, document, outcome, this.downloading?.actionsFor(wanted) ?? []);
    if (await this.downloading?.supply(uri, wanted, budget)) await this.revalidate(uri, budget);
  }

  private async stopped(
    document: ParsedDocument,
    error: unknown,
    timeLimit: number,
  ): Promise<Outcome | undefined> {
    if (error instanceof JobStopped && error.reason === "cancelled") return undefined;
    const reason =
      error instanceof JobStopped
        ? `it passed the time limit of ${timeLimit} seconds`
        : String(error);
    if (!document.isCurrent) return undefined;
    const span = (await this.bind(document).finally(document.hold()))?.bindings.at(0)?.span ?? {
      start: 0,
      end: 1,
    };
    const problems = [
      schemaProblem("validation-stopped", span, `Validation was stopped: ${reason}.`),
    ];
    return {
      problems,
      retracted: [],
      hasSchema: true,
      isComplete: false,
      schemas: [],
      wanted: [],
      candidates: [],
    };
  }

  /** For a file that is itself a schema: those that may bring it in, and the way to those that it does. */
  async surroundingsOf(
    document: ParsedDocument,
    own: SchemaFile,
  ): Promise<{ users: SchemaFile[]; resolve: Resolve }> {
    const { base, catalogs } = taskFor(this.context, document);
    return {
      users: await usersOf(this.projects, base, own),
      resolve: new Resolver(this.projects, catalogs, base).resolve,
    };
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
    const edits = bindingEdits(document.store, document.uri, file);
    if (typeof edits === "string") return { refusal: edits };
    return { edits: edits.map((edit) => ({ range: document.rangeOf(edit), newText: edit.text })) };
  }

  /** Forgets a document. With the last one go the worker and all that was read. */
  release(uri: string): void {
    this.running.get(uri)?.();
    if (!this.running.delete(uri)) return;
    this.watcher.depend(uri, undefined);
    this.context.publisher.withdraw(uri);
    this.context.tell(SCHEMA_STATUS_NOTIFICATION, {
      uri,
      schemas: [],
      actions: [],
    } satisfies SchemaStatus);
    if (this.running.size > 0) return;
    this.validator.stop();
    this.startAfresh();
  }

  private startAfresh(): void {
    this.files = new SchemaFiles(editorAccess(this.context));
    this.projects = new Projects(this.files, () => this.context.workspace.folders, SEARCH_LIFETIME);
    this.library = new SchemaLibrary();
  }

  private async revalidate(uri: string, budget?: Budget): Promise<void> {
    const document = await this.context.documents.get(uri);
    if (document) await this.validate(document, budget);
  }

  private taskOf(document: ParsedDocument): Task | undefined {
    const task = taskFor(this.context, document);
    // A pattern may well match the schema itself.
    if (document.isDtd || task.schema?.location === task.base)
      return { ...task, schema: undefined };
    return task.schema || needsValidation(document.store) ? task : undefined;
  }

  private async bind(document: ParsedDocument): Promise<Bound | undefined> {
    const task = this.taskOf(document);
    return (
      task &&
      this.library.bind(
        document.store,
        task,
        new Resolver(this.projects, task.catalogs, task.base).resolve,
      )
    );
  }
}
