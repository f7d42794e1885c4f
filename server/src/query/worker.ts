import { XPathError } from "#core/xpath";
import { serveJobs } from "../host/serve-jobs.js";
import { resultOf } from "./describe.js";
import { exportItems } from "./export.js";
import type { Answers, Load, QueryJob, Reply } from "./jobs.js";
import { hintFor } from "./near-miss.js";
import { causeOf, evaluateIn } from "./scope.js";
import { Subject } from "./subject.js";
import { suggest } from "./suggest.js";

let held: Subject | undefined;

function answer(subject: Subject, job: Exclude<QueryJob, Load>): Answers[keyof Answers] {
  const scope = subject.scopeAt(job.position, job.options);
  switch (job.task) {
    case "query":
      return { ...resultOf(subject, scope, job.expression, job.limit), doubt: subject.doubt };
    case "trial":
      evaluateIn(scope, job.expression);
      return null;
    case "suggest":
      return suggest(scope, job.expression);
    case "hint":
      return hintFor(scope, job.expression) ?? null;
    case "export":
      return exportItems(subject, scope, job);
  }
}

serveJobs((job: QueryJob): Reply => {
  if (job.task === "load") {
    // First, so that two large documents are never held at once.
    held = undefined;
    held = new Subject(job.uri, job.content, job.limits);
    return {};
  }
  if (!held) throw new Error("The query worker holds no document.");
  try {
    return { answer: answer(held, job) };
  } catch (error) {
    if (!(error instanceof XPathError)) throw error;
    return { fault: { offset: error.offset, cause: causeOf(error) }, message: error.message };
  }
});
