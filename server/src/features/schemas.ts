import type { Feature } from "../feature.js";

export const schemas: Feature = () => ({});
