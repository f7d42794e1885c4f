// ISO/IEC 19757-3: phases, abstract patterns and rules, variables and messages.

import { quoted } from "#core/datatypes";
import type { Severity } from "#core/schema/references";
import { XSD, XSLT } from "#core/tree";
import { XPathError } from "#core/xpath";
import { Expression, type SessionKey } from "#core/xpath/embedded";
import type { FileSet } from "../files/file-set.js";
import { SCHEMATRON, type Fault } from "../files/schema-file.js";
import type { Tag } from "../files/tag.js";
import type { Check, Query, Rule, RuleSet, Variable } from "./rules.js";
import { isSchematron, outermostIn, resolved } from "./tags.js";

const DEEPEST_EXTENSION = 40;

/** The values of an abstract pattern's parameters, which are put in as text. */
type Parameters = ReadonlyMap<string, string>;

interface Scope {
  readonly parameters: Parameters;
  variable(name: string): (() => Variable & Query) | undefined;
}

/** An expression cannot be compiled. Its fault has been noted, and all that needs it is left out. */
class Unusable extends Error {}

function attempt<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof Unusable) return undefined;
    throw error;
  }
}

function severityOf(tags: readonly Tag[]): Severity {
  const words = tags.flatMap((tag) =>
    ["severity", "role", "flag"].map((name) => tag.get(name) ?? ""),
  );
  const word =
    words.find((each) => /^(?:fatal|err|warn|nonfatal|caution|info|hint|note)/i.test(each)) ?? "";
  return /^(?:warn|nonfatal|caution)/i.test(word)
    ? "warning"
    : /^(?:info|hint|note)/i.test(word)
      ? "info"
      : "error";
}

function isVariable(tag: Tag): boolean {
  return tag.uri === XSLT
    ? tag.name === "variable" || tag.name === "param"
    : isSchematron(tag) && tag.name === "let";
}

function named(tags: readonly Tag[], name: string): Tag[] {
  return tags.filter((tag) => isSchematron(tag) && tag.name === name);
}

class Compiler implements RuleSet {
  readonly patterns: Rule[][];
  readonly namespaces = new Map([["xs", XSD]]);
  readonly keys = new Map<string, SessionKey[]>();
  readonly faults: Fault[] = [];
  readonly baseUri: string;
  private readonly isVersion1: boolean;
  private readonly top: Tag[];
  private readonly abstractRules: Map<string | undefined, Tag>;
  private readonly diagnostics: Map<string | undefined, Tag>;

  constructor(
    private readonly files: FileSet,
    outermost: readonly Tag[],
    phaseName: string | undefined,
  ) {
    const schema = outermost.find(({ name }) => name === "schema");
    const binding = schema?.get("queryBinding")?.toLowerCase() ?? "xslt";
    this.baseUri = files.entries[0].uri;
    this.isVersion1 = schema
      ? /^(?:e?xslt|xpath)(?:1(?:\.\d)?)?$/.test(binding)
      : outermost[0].uri !== SCHEMATRON[0];
    if (schema && !/^(?:e?xslt|xpath)/.test(binding))
      this.fault(
        schema,
        "queryBinding",
        `The query language ${quoted(binding)} is not supported.`,
        true,
      );
    const top = (this.top = resolved(
      outermost.flatMap((tag) => (tag === schema ? tag.children : tag)),
      files,
      this.faults,
    ));
    for (const { prefixes } of outermost)
      for (const [prefix, uri] of prefixes) if (prefix) this.namespaces.set(prefix, uri);
    const within = (...names: string[]): Tag[] =>
      names.flatMap((name) => named(top, name)).flatMap((tag) => this.partsOf(tag));
    const inPatterns = within("pattern", "rules", "abstract-rules");
    for (const tag of named([...top, ...inPatterns], "ns"))
      this.namespaces.set(tag.get("prefix") ?? "?", tag.get("uri") ?? "");
    this.abstractRules = new Map(
      named([...top, ...inPatterns], "rule").map((tag) => [tag.get("id"), tag]),
    );
    this.diagnostics = new Map(within("diagnostics").map((tag) => [tag.get("id"), tag]));

    const phase = this.phase(phaseName ?? schema?.get("defaultPhase"), schema ?? outermost[0]);
    // In XSLT, to which most tools translate a schema, one pattern also sees another's variables.
    const shared = this.scope(
      { parameters: new Map(), variable: () => undefined },
      [...inPatterns, ...top, ...(phase ?? [])],
      false,
    );
    for (const tag of top) if (tag.name === "key") this.key(tag, shared);
    const active = phase && named(phase, "active").map((tag) => tag.get("pattern"));
    const ids = named(top, "pattern").map((tag) => tag.get("id"));
    for (const tag of named(within("phase"), "active"))
      if (!ids.includes(tag.get("pattern")))
        this.fault(tag, "pattern", "There is no pattern with this id.");
    const patterns = [...named(top, "pattern"), ...named(top, "group"), ...named(top, "rule")];
    this.patterns = patterns
      .filter(
        (tag) => tag.get("abstract") !== "true" && (!active || active.includes(tag.get("id"))),
      )
      .flatMap((tag) => {
        const rules = this.pattern(tag, shared);
        return tag.name === "group" ? rules.map((rule) => [rule]) : [rules];
      });
  }

  private fault(tag: Tag, attribute: string, message: string, isUnsupported = false): Unusable {
    const unresolved = message.startsWith("There is no") ? "" : undefined;
    this.faults.push({ source: tag.at(attribute), message, isUnsupported, unresolved });
    return new Unusable();
  }

  private partsOf(tag: Tag): Tag[] {
    return resolved(tag.children, this.files, this.faults);
  }

  /** The content of the phase, or `undefined` for all patterns. */
  private phase(name: string | undefined, schema: Tag): Tag[] | undefined {
    if (name === undefined || name === "#ALL") return undefined;
    if (name === "#DEFAULT")
      return this.phase(schema.get("defaultPhase")?.replace("#DEFAULT", "#ALL"), schema);
    const phase = named(this.top, "phase").find((tag) => tag.get("id") === name);
    if (!phase) this.fault(schema, "defaultPhase", `There is no phase ${quoted(name)}.`);
    return phase ? this.partsOf(phase) : [];
  }

  /** With the variables among these tags. A later one hides an earlier one of its name. */
  private scope(outer: Scope, tags: readonly Tag[], isLocal: boolean): Scope {
    const variables = new Map<string | undefined, () => Variable & Query>();
    const scope: Scope = {
      parameters: outer.parameters,
      variable: (name) => variables.get(name) ?? outer.variable(name),
    };
    for (const tag of tags.filter(isVariable)) {
      const name = tag.get("name") ?? "";
      const hidden = scope.variable(name);
      const inside: Scope = {
        ...scope,
        variable: (each) => (each === name ? hidden : scope.variable(each)),
      };
      let known: (Variable & Query) | "unusable" | undefined;
      variables.set(name, () => {
        if (known === "unusable") throw new Unusable();
        if (known) return known;
        known = "unusable";
        return (known = { ...this.value(tag, inside), isLocal });
      });
    }
    return scope;
  }

  private value(tag: Tag, scope: Scope): Query {
    const attribute = tag.uri === XSLT ? "select" : "value";
    if (tag.attributes.has(attribute)) return this.query(tag, attribute, scope);
    if (tag.children.length > 0)
      throw this.fault(tag, "name", "A variable that is made of elements is not supported.", true);
    return this.query(tag, attribute, scope, `'${tag.text.replaceAll("'", "''")}'`);
  }

  private query(tag: Tag, attribute: string, scope: Scope, written = tag.raw(attribute)): Query {
    if (written === undefined)
      throw this.fault(tag, attribute, `<${tag.name}> needs the attribute ${attribute}.`);
    const text =
      scope.parameters.size === 0
        ? written
        : written.replace(
            /\$([\p{L}_][\p{L}\p{N}_.-]*)/gu,
            (whole, name: string) => scope.parameters.get(name) ?? whole,
          );
    const variables = new Map<string, Variable & Query>();
    const variable = (name: string): Expression | undefined => {
      const found = scope.variable(name)?.();
      if (found) variables.set(name, found);
      return found?.expression;
    };
    const { namespaces, isVersion1 } = this;
    const isPattern = attribute === "context" || attribute === "match";
    try {
      return {
        expression: new Expression(text, {
          namespaces,
          variable,
          isVersion1,
          isPattern,
          isXslt: true,
        }),
        variables,
      };
    } catch (error) {
      if (!(error instanceof XPathError)) throw error;
      const unresolved = /^XPST00(?:08|81)$/.test(error.code) ? "" : undefined;
      this.faults.push({
        source: tag.at(attribute),
        message: error.message,
        isUnsupported: error.code === "XPST0017",
        unresolved,
      });
      throw new Unusable();
    }
  }

  private key(tag: Tag, scope: Scope): void {
    const key = attempt(() => {
      const [match, use] = [
        this.query(tag, "match", scope),
        this.query(tag, tag.attributes.has("path") ? "path" : "use", scope),
      ];
      if (match.variables.size + use.variables.size > 0)
        throw this.fault(tag, "name", "A key that uses a variable is not supported.", true);
      return { match: match.expression, use: use.expression };
    });
    const name = tag.get("name") ?? "";
    if (key && !this.keys.get(name)?.push(key)) this.keys.set(name, [key]);
  }

  private pattern(tag: Tag, shared: Scope): Rule[] {
    const own = tag.name === "rule" ? [tag] : this.partsOf(tag);
    const modelId = tag.get("is-a");
    const model =
      modelId === undefined
        ? undefined
        : named(this.top, "pattern").find((each) => each.get("id") === modelId);
    if (modelId !== undefined && !model)
      this.fault(tag, "is-a", `There is no abstract pattern ${quoted(modelId)}.`);
    if (tag.attributes.has("documents"))
      return (
        this.fault(tag, "documents", "A pattern for other documents is not supported.", true),
        []
      );
    const parts = model ? [...this.partsOf(model), ...own] : own;
    const parameters = new Map(
      named(parts, "param").map((each) => [each.get("name") ?? "", each.raw("value") ?? ""]),
    );
    const scope = this.scope({ ...shared, parameters }, parts, false);
    const rules: Rule[] = [];
    for (const each of named(parts, "rule").filter((rule) => rule.get("abstract") !== "true")) {
      const context = attempt(() => this.query(each, "context", scope));
      // The later rules are only for the nodes that this one leaves.
      if (!context) break;
      const body = this.bodyOf(each, 0);
      const inner = this.scope(scope, body, true);
      const checks = body.filter(({ name }) => name === "assert" || name === "report");
      rules.push({
        context,
        checks: checks.flatMap((check) => attempt(() => this.check(check, each, inner)) ?? []),
      });
    }
    return rules;
  }

  private bodyOf(rule: Tag, depth: number): Tag[] {
    return this.partsOf(rule).flatMap((tag) => {
      if (tag.uri === XSLT && !isVariable(tag))
        this.fault(tag, "", `xsl:${tag.name} is not supported.`, true);
      if (tag.name !== "extends") return isSchematron(tag) || isVariable(tag) ? tag : [];
      const base = this.abstractRules.get(tag.get("rule") ?? "");
      if (base && depth < DEEPEST_EXTENSION) return this.bodyOf(base, depth + 1);
      this.fault(
        tag,
        "rule",
        base ? "The rule extends itself." : "There is no abstract rule with this id.",
      );
      return [];
    });
  }

  private check(tag: Tag, rule: Tag, scope: Scope): Check {
    const holder = [tag, rule].find((each) => each.attributes.has("subject"));
    const diagnostics = (tag.words("diagnostics") ?? []).flatMap(
      (id) => this.diagnostics.get(id) ?? [],
    );
    return {
      isReport: tag.name === "report",
      test: this.query(tag, "test", scope),
      severity: severityOf([tag, rule]),
      message: [tag, ...diagnostics].flatMap((each) => [...this.message(each, scope), " "]),
      subject: holder && attempt(() => this.query(holder, "subject", scope)),
    };
  }

  private message(tag: Tag, scope: Scope): (string | Query)[] {
    return tag.content.flatMap((item) => {
      if (typeof item === "string") return item;
      if (item.name === "value-of") return attempt(() => this.query(item, "select", scope)) ?? "…";
      if (item.name !== "name" || !isSchematron(item)) return this.message(item, scope);
      const path = item.raw("path") ?? ".";
      return (
        attempt(() =>
          this.query(
            item,
            "path",
            scope,
            `(${path}) ! (if (. instance of node()) then name() else .)`,
          ),
        ) ?? "…"
      );
    });
  }
}

/** The rules in a schema of any language, if it has some. */
export function compileRules(files: FileSet, phase: string | undefined): RuleSet | undefined {
  const isAlone = files.entries[0].kind === "sch";
  const roots = [...files.roots].filter(([file]) =>
    isAlone ? file === files.entries[0] : file.kind !== "sch",
  );
  const outermost = roots.flatMap(([, root]) => outermostIn(root));
  return outermost.length > 0 ? new Compiler(files, outermost, phase) : undefined;
}
