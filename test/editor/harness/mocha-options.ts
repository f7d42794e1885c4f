import { PATIENCE } from "./until.js";

export const MOCHA_OPTIONS = {
  timeout: 5 * PATIENCE,
  slow: PATIENCE,
  // The workbench now and then drops a key or the focus while it starts. A real fault fails again.
  retries: process.env.CI ? 2 : 0,
  failZero: true,
};
