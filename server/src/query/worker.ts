import { XPathError } from "#core/xpath";
import type { XPathOptions } from "#core/xpath/model";
import { serveJobs } from "../host/serve-jobs.js";
import { editsFor } from "./change.js";
import { resultOf } from "./describe.js";
import { exportItems } from "./export.js";
import type { Answers, Load, QueryJob, Question, Reply } from "./jobs.js";
import { hintFor } from "./near-miss.js";
import { causeOf, evaluateIn } from "./scope.js";
import { Sources } from "./sources.js";
import { Subject } from "./subject.js";
import { suggest } from "./suggest.js";
import { tableOf } from "./table.js";

let held: Subject | undefined;

function answer(
  subject: Subject,
  job: Question & { options: XPathOptions },
): Answers[keyof Answers] {
  const scope = subject.scopeAt(job.position, job.options);
  switch (job.task) {
    case "query":
      return { ...resultOf(subject, scope, job.expression, job.limit), doubt: subject.doubt };
    case "trial":
      evaluateIn({ ...scope, options: job.options }, job.expression);
      return null;
    case "suggest":
      return suggest(scope, job.expression);
    case "hint":
      return hintFor(scope, job.expression) ?? null;
    case "table":
      return tableOf(subject, scope, job.expression);
    case "change":
      return editsFor(subject, scope, job.expression, job.change);
    case "export":
      return exportItems(subject, scope, job);
  }
}

function load({ uri, content }: Load, sources: Sources): undefined {
  held = new Subject(uri, sources.parse(uri, content), sources);
}

serveJobs((job: QueryJob): Reply => {
  // First, so that two large documents are never held at once.
  if (job.task === "load") held = undefined;
  const [subject, sources] = [held, job.task === "load" ? new Sources(job.limits) : held?.sources];
  if (!sources) throw new Error("The query worker holds no document.");
  sources.take(job.supplies ?? []);
  try {
    const outcome = sources.attempt(() =>
      job.task === "load" ? load(job, sources) : subject && answer(subject, job),
    );
    return "wanted" in outcome ? outcome : { answer: outcome.result };
  } catch (error) {
    if (!(error instanceof XPathError)) throw error;
    const { offset, end, code, message } = error;
    return { fault: { offset, end, code, cause: causeOf(error) }, message };
  }
});
