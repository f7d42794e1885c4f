import { Recent, SchemaFile, type Answer } from "#core/schema";
import { parseFile } from "../host/parse-file.js";
import { askHost, serveJobs } from "../host/serve-jobs.js";
import { SchemaChecker, type Outcome } from "./check.js";
import type { Edition, Question, ValidationJob } from "./job.js";
import { FILES_KEPT } from "./loading/files.js";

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
  const { edition, content } = answer;
  const file = content
    ? new SchemaFile(content.uri, content.text, { copy: content.copy })
    : (known?.file as SchemaFile);
  editions.set(uri, { edition, file });
  return file;
}

const checker = new SchemaChecker({
  get: (uri) => answers.get(uri) ?? (answers.set(uri, fetchFile(uri)).get(uri) as Promise<Answer>),
  candidates: (request, home) => ask({ request, home }) as Promise<string[]>,
  usersOf: (uri) => ask({ usersOf: uri }) as Promise<string[]>,
  idsAround: (uri) => ask({ idsAround: uri }) as Promise<string[]>,
});

serveJobs<ValidationJob, Outcome>(({ name, text, ...task }) => {
  answers.clear();
  checker.refresh();
  return checker.check(parseFile(name, text, task.limits), task);
});
