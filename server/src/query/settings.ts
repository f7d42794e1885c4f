// The `xylem.xpath.*` settings, with the defaults of package.json.

import type { XPathOptions } from "#core/xpath/model";
import type { Section } from "../host/section.js";

const MOST_RESULTS = 1000;
const TIME_LIMIT_SECONDS = 10;

/** Each file that is named by the one before it costs a run of the query. */
export const MOST_ROUNDS = 200;
export const TOO_MANY_ROUNDS = `The query follows more than the limit of ${MOST_ROUNDS} files, one from the other.`;

export function xpathOptionsOf(settings: Section): XPathOptions {
  const xpath = settings.section("xpath");
  return {
    namespaces: xpath.record("namespaces"),
    strictNamespaces: xpath.boolean("strictNamespaces", false),
    version: xpath.choice("version", ["1.0", "3.1"]),
  };
}

export function mostResultsOf(settings: Section): number {
  return settings.section("xpath").positive("maxResults", MOST_RESULTS);
}

export function timeLimitOf(settings: Section): number {
  return settings.section("xpath").positive("timeLimit", TIME_LIMIT_SECONDS);
}
