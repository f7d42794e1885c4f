import type { Feature } from "../feature.js";

export const EDITING_FEATURES: readonly Feature[] = [];
