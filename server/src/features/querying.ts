import type { Feature } from "../feature.js";

export const QUERY_FEATURES: readonly Feature[] = [];
