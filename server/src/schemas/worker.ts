import { serveJobs } from "../host/serve-jobs.js";
import { runJob } from "./libxml/run-job.js";

serveJobs(runJob);
