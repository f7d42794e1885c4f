import type { Severity } from "#core/schema/references";
import type { Section } from "./section.js";

export type { Severity };

export const LEVELS = ["error", "warning", "info", "off"] as const;

/** The level that the `severity` setting gives a code, if it gives one. */
export function levelOf(settings: Section, code: string): Severity | "off" | undefined {
  const levels = settings.section("severity");
  return levels.choice(code, LEVELS) ?? levels.choice("*", LEVELS);
}
