import { parseText } from "#core/parse";
import { Recent, SchemaFile, type Answer, type Verdict } from "#core/schema";
import { askHost, serveJobs } from "../host/serve-jobs.js";
import { SchemaChecker } from "./check.js";
import type { Edition, Question, ValidationJob } from "./job.js";
import { FILES_KEPT } from "./loading/files.js";

/** Milliseconds after which a project is searched for its books again. */
const LIFETIME = 10_000;

const ask = askHost<Question>;
const editions = new Recent<string, { readonly edition: number; readonly file: SchemaFile }>(
  FILES_KEPT,
);
/** Those of the current job. */
const answers = new Map<string, Promise<Answer>>();

async function fetchFile(uri: string): Promise<Answer> {
  const known = editions.get(uri);
  const answer = (await ask({ file: uri, known: known?.edition })) as Edition;
  if (typeof answer === "string") return answer;
  const file =
    known && answer.text === undefined ? known.file : new SchemaFile(uri, answer.text ?? "");
  editions.set(uri, { edition: answer.edition, file });
  return file;
}

const checker = new SchemaChecker(
  {
    get: (uri) =>
      answers.get(uri) ?? (answers.set(uri, fetchFile(uri)).get(uri) as Promise<Answer>),
    list: (folder) => ask({ list: folder }) as Promise<string[] | undefined>,
    read: (uri) => ask({ read: uri }) as Promise<string | undefined>,
  },
  LIFETIME,
);

serveJobs<ValidationJob, Verdict>(({ text, ...task }) => {
  answers.clear();
  checker.refresh();
  return checker.check(parseText(text, { limits: task.limits }), task);
});
