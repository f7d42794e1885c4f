// What a Schematron schema compiles to.

import type { Severity } from "#core/schema/references";
import type { Expression, SessionKey } from "#core/xpath/embedded";
import type { Fault } from "../files/schema-file.js";

export interface Variable {
  readonly expression: Expression;
  /** A rule's is worked out at each of its nodes, and any other once, at the document. */
  readonly isLocal: boolean;
}

/** An expression, with the variables that its names meant where it was written. */
export interface Query {
  readonly expression: Expression;
  readonly variables: ReadonlyMap<string, Variable & Query>;
}

export interface Check {
  /** A report fails when its test holds, and an assert when it does not. */
  readonly isReport: boolean;
  readonly test: Query;
  readonly severity: Severity;
  readonly message: readonly (string | Query)[];
  /** The node to blame in place of the rule's. */
  readonly subject: Query | undefined;
}

export interface Rule {
  readonly context: Query;
  readonly checks: readonly Check[];
}

export interface RuleSet {
  /** In each, a node is checked by the first rule that matches it. */
  readonly patterns: readonly (readonly Rule[])[];
  readonly namespaces: ReadonlyMap<string, string>;
  readonly keys: ReadonlyMap<string, readonly SessionKey[]>;
  readonly baseUri: string;
  /** Each keeps a part of the rules from running. */
  readonly faults: readonly Fault[];
}
