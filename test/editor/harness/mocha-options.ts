import { PATIENCE } from "./until.js";

export const MOCHA_OPTIONS = {
  timeout: 5 * PATIENCE,
  slow: PATIENCE,
  failZero: true,
};
