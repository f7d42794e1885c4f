import { XmlDocument } from "#core/dom";
import { decodeBytes } from "#core/encoding";
import { parseText } from "#core/parse";
import {
  hasLanguage,
  SchemaFile,
  SchemaLibrary,
  validateDocument,
  type Answer,
  type Request,
} from "#core/schema";
import { Lines, resolveLimits, type Limits, type Problem } from "#core/tree";

/** How to find and apply a document's schemas. */
export interface ValidateOptions {
  /** The URL of a schema that takes the place of those that the document names. It may be relative. */
  readonly schema?: string | URL;
  /** The URL of the document, at which relative references start. It is `file:///` by default. */
  readonly url?: string | URL;
  /**
   * Gives the content of a schema, a DTD or an included file. Nothing is read in any other way, so
   * this decides what a document can reach. If it throws or gives nothing, the file is missing.
   */
  readonly read?: (
    url: URL,
  ) => string | Uint8Array | undefined | Promise<string | Uint8Array | undefined>;
  /** With `"1.0"`, a schema may use nothing of XSD 1.1. */
  readonly xsdVersion?: "1.0" | "1.1";
  /** The group of `xml-model` instructions to use. */
  readonly group?: string;
  /** The phase of a Schematron schema. */
  readonly phase?: string;
  /** Bounds on the document. Validation too ends at `errors`. */
  readonly limits?: Partial<Limits>;
}

/** An error of syntax, a breach of a schema, or a reason why a schema was not applied. */
export interface ValidationProblem {
  /** As in `xylem check`, such as `"missing-attribute"`. */
  readonly code: string;
  /** Only an error makes a document invalid. */
  readonly severity: "error" | "warning" | "info";
  /** One line of plain text. */
  readonly message: string;
  /** Where it starts in the text, in UTF-16 units. */
  readonly start: number;
  /** Where it ends. */
  readonly end: number;
  /** The line of `start`, from 1. */
  readonly line: number;
  /** The column of `start`, from 1. */
  readonly column: number;
}

/** What `validate` has found. */
export interface ValidationResult {
  /** The document has a schema, each of its schemas was applied in full, and there is no error. */
  readonly valid: boolean;
  /** In the order of the text. */
  readonly problems: readonly ValidationProblem[];
}

type Read = NonNullable<ValidateOptions["read"]>;

interface Cache {
  readonly library: SchemaLibrary;
  readonly files: Map<string, SchemaFile>;
}

const FILES_KEPT = 5000;
const NO_FILES: Read = () => undefined;
/** Compiled schemas live as long as the function that read them. */
const caches = new WeakMap<Read, Cache>();

async function fileAt(url: URL, read: Read, { files }: Cache): Promise<Answer> {
  try {
    const content = await read(url);
    if (content === undefined) return "unreadable";
    const text = typeof content === "string" ? content : decodeBytes(content).text;
    const known = files.get(url.href);
    if (known?.text === text) return known;
    if (files.size >= FILES_KEPT) files.clear();
    return files.set(url.href, new SchemaFile(url.href, text)).get(url.href) as SchemaFile;
  } catch {
    return "unreadable";
  }
}

function decoded(document: string | Uint8Array | XmlDocument): {
  text: string;
  problems: readonly Problem[];
} {
  if (document instanceof Uint8Array) return decodeBytes(document);
  if (typeof document === "string") return { text: document, problems: [] };
  if (document instanceof XmlDocument) return { text: document.toSource(), problems: [] };
  throw new TypeError("validate takes a string, bytes or an XmlDocument.");
}

/**
 * Validates a document against the schemas that it names, or against `options.schema`. A fault of
 * the document or of a schema is a problem in the result, and never an exception. An `XmlDocument`
 * is validated as `toSource` writes it. Calls that pass the same `read` share compiled schemas.
 */
export async function validate(
  document: string | Uint8Array | XmlDocument,
  options: ValidateOptions = {},
): Promise<ValidationResult> {
  const { schema, url = "file:///", read = NO_FILES, xsdVersion, group, phase } = options;
  const { text, problems: misread } = decoded(document);
  const limits = resolveLimits(options.limits);
  const base = new URL(url).href;
  const cache = caches.get(read) ?? {
    library: new SchemaLibrary(),
    files: new Map<string, SchemaFile>(),
  };
  caches.set(read, cache);
  const answers = new Map<string, Promise<Answer>>();
  const resolve = async ({ location, base: from }: Request): Promise<Answer> => {
    if (location === undefined || !URL.canParse(location, from)) return "unreadable";
    const address = new URL(location, from);
    if (!answers.has(address.href)) answers.set(address.href, fileAt(address, read, cache));
    return answers.get(address.href) as Promise<Answer>;
  };
  const parsed = parseText(text, { limits });
  const given = schema === undefined ? undefined : { location: String(schema), base };
  const explain = (_: unknown, usual: string): Promise<string> =>
    Promise.resolve(read === NO_FILES ? `${usual} Pass the option read.` : usual);
  const verdict = await validateDocument(cache.library, parsed, {
    base,
    schema: given,
    xsdVersion,
    group,
    phase,
    limits,
    resolve,
    explain,
  });

  const syntax = [...misread, ...parsed.problems].filter(
    ({ message }) => !verdict.retracted.includes(message),
  );
  const all = [
    ...syntax.map((problem) => ({ ...problem, severity: "error" as const })),
    ...verdict.problems,
  ];
  if (!verdict.hasSchema && !hasLanguage(parsed.store) && all.length === 0) {
    const message = "The document names no schema. Pass the option schema.";
    all.push({
      code: "schema-missing",
      severity: "error",
      message,
      start: 0,
      end: 0,
      structural: false,
    });
  }
  const lines = new Lines(text);
  const problems = all
    .sort((one, other) => one.start - other.start)
    .map(({ code, severity, message, start, end }) => {
      const { line, character } = lines.positionAt(start);
      return { code, severity, message, start, end, line: line + 1, column: character + 1 };
    });
  const isSound = problems.every(
    ({ severity, code }) => severity !== "error" && code !== "schema-missing",
  );
  return { valid: verdict.isComplete && isSound, problems };
}
