import { DEFAULT_LIMITS, type Limits } from "#core/tree";
import type { Section } from "./section.js";

/** A command asks for each file, and mostly with the same settings. */
const known = new WeakMap<Section, Limits>();

export function limitsOf(settings: Section): Limits {
  if (!known.has(settings)) known.set(settings, read(settings));
  return known.get(settings) as Limits;
}

function read(settings: Section): Limits {
  const section = settings.section("limits");
  const entries = Object.entries(DEFAULT_LIMITS) as [string, number][];
  const limits = entries.map(([name, value]) => [name, Math.ceil(section.positive(name, value))]);
  return Object.fromEntries(limits) as Limits;
}
