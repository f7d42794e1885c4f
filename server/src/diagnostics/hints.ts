import type { Parsed } from "#core/parse";
import { strayText } from "#core/print";
import type { Problem } from "#core/tree";
import type { Section } from "../host/section.js";

export const HINT_CODES = ["stray-text", "replacement-character"] as const;

/** What is legal but seldom meant. */
export function hintsFor({ store, problems }: Parsed, settings: Section): Problem[] {
  if (problems.length > 0) return [];
  return strayText(store, { preserve: settings.section("format").strings("preserve") });
}
