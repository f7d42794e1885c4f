import type { Feature } from "../feature.js";
import { nodePath } from "./node-path.js";
import { query } from "./query.js";

export const QUERY_FEATURES: readonly Feature[] = [query, nodePath];
