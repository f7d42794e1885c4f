// XPath inside a schema: compiled once, and run at many nodes of a document.

import { stringOf, type Value } from "#core/datatypes";
import { Id, type NodeId } from "#core/tree";
import { at, testOf, type Compiled, type Run } from "../compiler/compiled.js";
import { freeVariables } from "../compiler/analysis.js";
import { checkPrefix } from "../compiler/bindings.js";
import { Compiler } from "../compiler/compiler.js";
import { staticError } from "../error.js";
import { standardName, writtenName, type BoundName, type Expr } from "../syntax/ast.js";
import { parseVersion3 } from "../syntax/parser3.js";
import { Focus } from "../values/evaluation.js";
import { NodeItem, type Sequence } from "../values/items.js";
import { atomized, mapped } from "../values/sequences.js";
import { isQuick, partsOf, reachOf, type Reach } from "./reach.js";
import {
  asPattern,
  asVersion1,
  CURRENT,
  version1Type,
  withCurrent,
  withStrictRoot,
} from "./rewrite.js";
import type { Version1Type } from "./rewrite.js";
import type { Session } from "./session.js";
import { xsltFunctions } from "./xslt-functions.js";

/** What an expression has to know of a variable's value. */
export interface Traits {
  readonly version1Type?: Version1Type;
  /** It may come from another file than the document. */
  readonly readsFiles?: boolean;
}

export interface Setting {
  /** The prefix `""` gives the namespace of element names without one. */
  readonly namespaces: ReadonlyMap<string, string>;
  /** The variable of this name, if there is one. */
  readonly variable?: (name: string) => Traits | undefined;
  /** With `current()`, `key()` and `document()`. */
  readonly isXslt?: boolean;
  /** Arguments and operands are converted as in 1.0. */
  readonly isVersion1?: boolean;
  /** It is one of XSLT's patterns, and gives all the nodes that it matches. */
  readonly isPattern?: boolean;
}

/** The value of each variable, by its name. */
export type Variables = (name: string) => Sequence;

const READS_FILES = /^(?:doc|document|collection|uri-collection|unparsed-text.*|json-doc)$/;
const NO_VARIABLES: Variables = () => [];

export class Expression implements Traits {
  readonly reach: Reach;
  readonly isQuick: boolean;
  readonly version1Type: Version1Type | undefined;
  readonly readsFiles: boolean;
  private readonly names: readonly BoundName[];
  private readonly all: Compiled["all"];
  private readonly test: Run<boolean>;

  /** It throws an `XPathError` if the expression is wrong. */
  constructor(
    readonly text: string,
    setting: Setting,
  ) {
    const parsed = parseVersion3(text, setting.namespaces);
    const unbound = parsed.prefixed.find(({ prefix }) => prefix !== "xml");
    if (unbound)
      throw staticError("XPST0081", `The prefix "${unbound.prefix}" is unknown.`, unbound);
    let expr = (setting.isXslt ? withCurrent : withStrictRoot)(parsed.expr);
    this.names = variablesOf(expr, setting);
    const traitsOf = (name: BoundName): Traits | undefined => setting.variable?.(writtenName(name));
    const typeOf = (name: BoundName): Version1Type | undefined => traitsOf(name)?.version1Type;
    this.reach = reachOf(expr);
    this.isQuick = isQuick(expr);
    this.version1Type = version1Type(expr, typeOf);
    this.readsFiles =
      this.names.some((name) => traitsOf(name)?.readsFiles) ||
      partsOf(expr).some((part) => {
        const name = standardName(part) ?? "";
        return READS_FILES.test(name) || name === "function-lookup";
      });
    if (setting.isVersion1) expr = asVersion1(expr, typeOf);
    if (setting.isPattern) expr = asPattern(expr);

    // As the body of two loops, it keeps what is the same for many nodes, such as a join's index.
    const compiler = new Compiler();
    if (setting.isXslt) compiler.functions = xsltFunctions();
    const compiled = compiler.forEachValue(this.names, false, () =>
      compiler.forEachItem(() => compiler.compile(expr)),
    );
    this.all = at(expr, compiled.all);
    this.test = testOf(compiled, expr);
  }

  /** With `Id.None` there is no context item. These all throw an `XPathError` if the run fails. */
  evaluate(session: Session, node: NodeId, variables = NO_VARIABLES): Sequence {
    return this.all(this.focusOn(session, node, variables));
  }

  holds(session: Session, node: NodeId, variables = NO_VARIABLES): boolean {
    return this.test(this.focusOn(session, node, variables));
  }

  /** The nodes of the session's document among its items. */
  nodes(session: Session, node: NodeId, variables = NO_VARIABLES): NodeId[] {
    const { home } = session.evaluation;
    return mapped(this.evaluate(session, node, variables), (item) =>
      item instanceof NodeItem && item.tree === home ? item.id : Id.None,
    ).filter((id) => id >= 0);
  }

  /** The text of each of its items. */
  texts(session: Session, node: NodeId, variables = NO_VARIABLES): string[] {
    const read = at({ start: 0, end: this.text.length }, (focus) => atomized(this.all(focus)));
    return mapped<Value, string>(read(this.focusOn(session, node, variables)), stringOf);
  }

  /** For `key()`, which also searches other documents than the session's. */
  evaluateAt(session: Session, item: NodeItem): Sequence {
    const locals = this.names.map(({ key }) => (key === CURRENT ? [item] : []));
    return this.all(new Focus(session.evaluation, locals, item));
  }

  private focusOn({ evaluation }: Session, node: NodeId, variables: Variables): Focus {
    const item = node === Id.None ? undefined : new NodeItem(evaluation.home, node);
    const locals = this.names.map((name) =>
      name.key === CURRENT && item ? [item] : variables(writtenName(name)),
    );
    return new Focus(evaluation, locals, item);
  }
}

function variablesOf(expr: Expr, { variable, isPattern }: Setting): BoundName[] {
  const free = freeVariables(expr);
  const names = new Map<string, BoundName>();
  for (const part of partsOf(expr)) {
    if (part.type !== "variable" || !free.has(part.name.key)) continue;
    const { name } = part;
    names.set(name.key, name);
    if (name.key === CURRENT && isPattern)
      throw staticError("XPST0017", "current() is not available in a pattern.", name);
    if (name.key === CURRENT) continue;
    checkPrefix(name);
    if (!variable?.(writtenName(name)))
      throw staticError("XPST0008", `The variable $${writtenName(name)} has no value.`, name);
  }
  return [...names.values()];
}
