import { runJob } from "../schema/libxml/run-job.js";
import { serveJobs } from "./serve-jobs.js";

serveJobs(runJob);
