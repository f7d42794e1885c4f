// Runs rules on a document.

import { rootElementOf } from "#core/schema/references";
import { Id, Kind, type NodeId, type Span } from "#core/tree";
import { XPathError } from "#core/xpath";
import { Reach, Session, type Sequence, type Variables } from "#core/xpath/embedded";
import type { Resources } from "#core/xpath/model";
import { abridged } from "../model/wording.js";
import type { Subject } from "../walk/subject.js";
import type { Check, Query, RuleSet, Variable } from "./rules.js";

const LONGEST_MESSAGE = 1000;
const LONGEST_TEST = 200;

type Values = Map<Variable, Sequence>;

export class RuleRun {
  /** Some test could not be worked out. */
  isPartial = false;
  private readonly session: Session;
  private readonly globals: Values = new Map();
  private readonly failed = new Set<Query>();

  /** `excused` are the elements that refer to an ID elsewhere, which no rule can then judge. */
  constructor(
    private readonly rules: RuleSet,
    private readonly subject: Subject,
    private readonly excused: ReadonlySet<NodeId>,
    resources: Resources,
  ) {
    const { namespaces, keys, baseUri } = rules;
    const { store } = subject;
    this.session = new Session(store, {
      namespaces,
      keys,
      baseUri,
      resources,
      documentUri: subject.uri,
    });
  }

  run(): void {
    for (const pattern of this.rules.patterns) {
      const taken = new Set<NodeId>();
      for (const { context, checks } of pattern) {
        const nodes = this.attempt(context, Id.Document, () =>
          context.expression.nodes(
            this.session,
            Id.Document,
            this.variablesOf(context, Id.Document, this.globals),
          ),
        );
        if (!nodes) break;
        for (const node of nodes) {
          if (taken.has(node)) continue;
          if (pattern.length > 1) taken.add(node);
          const locals: Values = new Map();
          for (const check of checks) this.check(check, node, locals);
        }
      }
    }
  }

  /** A variable is worked out when it is first needed, as in XSLT. */
  private variablesOf({ variables }: Query, node: NodeId, locals: Values): Variables {
    return (name) => {
      const variable = variables.get(name) as Variable & Query;
      const [values, at] = variable.isLocal ? [locals, node] : [this.globals, Id.Document];
      let value = values.get(variable);
      if (!value)
        values.set(
          variable,
          (value = variable.expression.evaluate(
            this.session,
            at,
            this.variablesOf(variable, at, locals),
          )),
        );
      return value;
    };
  }

  private check(
    { test, isReport, severity, message, subject: blamed }: Check,
    node: NodeId,
    locals: Values,
  ): void {
    const { session, subject } = this;
    const holds = this.attempt(test, node, () =>
      test.expression.holds(session, node, this.variablesOf(test, node, locals)),
    );
    if (holds !== isReport || this.isEcho(node)) return;
    const pieces = message.map((piece) =>
      typeof piece === "string" ? piece : this.textOf(piece, node, locals),
    );
    const other =
      blamed &&
      quietly(() =>
        blamed.expression.nodes(session, node, this.variablesOf(blamed, node, locals)).at(0),
      );
    const place = other ?? node;
    const usual = `${subject.label(this.shown(node))} ${isReport ? "meets" : "fails"} the test ${abridged(test.expression.text, LONGEST_TEST)}.`;
    subject.report(
      "failed-assertion",
      place,
      this.spanOf(place),
      abridged(pieces.join(""), LONGEST_MESSAGE) || usual,
      { severity },
    );
  }

  private isEcho(node: NodeId): boolean {
    const { store, doubts } = this.subject;
    const element = store.kind(node) === Kind.Attribute ? store.parent(node) : node;
    return this.excused.has(element) || doubts.touch(store, node);
  }

  /** No text of another file than the document and the schema may reach a message. */
  private textOf(query: Query, node: NodeId, locals: Values): string {
    const { expression } = query;
    const variables = this.variablesOf(query, node, locals);
    if (expression.readsFiles || (this.subject.hasIncludes && !this.isOwn(query, node))) return "…";
    return quietly(() => expression.texts(this.session, node, variables).join(" ")) ?? "…";
  }

  /** Whether an expression can see only what the document itself holds. */
  private isOwn({ expression, variables }: Query, node: NodeId): boolean {
    const { subject } = this;
    const { store } = subject;
    if (
      expression.reach === Reach.Anywhere ||
      [...variables.values()].some((each) => !each.isLocal || !this.isOwn(each, node))
    )
      return false;
    for (let at = node, end = store.subtreeEnd(node); at < end; at++)
      if (subject.isForeign(at)) return false;
    return true;
  }

  private shown(node: NodeId): NodeId {
    const { store } = this.subject;
    if (node === Id.Document) return Math.max(rootElementOf(store), Id.Document);
    return store.kind(node) === Kind.Element || store.kind(node) === Kind.Attribute
      ? node
      : this.shown(store.parent(node));
  }

  private spanOf(node: NodeId): Span {
    const { subject } = this;
    const isNamed = node === Id.Document || subject.store.kind(node) === Kind.Element;
    return isNamed ? subject.nameSpan(this.shown(node)) : subject.valueSpan(node);
  }

  /** A failure is said once for each expression, where it first happens. */
  private attempt<Result>(query: Query, node: NodeId, work: () => Result): Result | undefined {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof XPathError)) throw error;
      if (this.failed.has(query) || (node !== Id.Document && this.isEcho(node))) return undefined;
      this.failed.add(query);
      this.isPartial = true;
      const { text, readsFiles } = query.expression;
      const isUnread = /^FO(?:DC|UT)/.test(error.code);
      const reason = isUnread
        ? "A file that it needs cannot be read."
        : readsFiles || this.subject.hasIncludes
          ? "It ends in an error."
          : error.message;
      const message = `The rule ${abridged(text, LONGEST_TEST)} cannot be run here. ${reason}`;
      this.subject.report("validation-stopped", node, this.spanOf(node), message);
      return undefined;
    }
  }
}

function quietly<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof XPathError) return undefined;
    throw error;
  }
}
