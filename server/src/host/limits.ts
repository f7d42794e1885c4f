import { DEFAULT_LIMITS, type Limits } from "#core/tree";
import type { Section } from "./section.js";

export function limitsOf(settings: Section): Limits {
  const section = settings.section("limits");
  const entries = Object.entries(DEFAULT_LIMITS) as [string, number][];
  const limits = entries.map(([name, value]) => [name, Math.ceil(section.positive(name, value))]);
  return Object.fromEntries(limits) as Limits;
}
