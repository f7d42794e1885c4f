import { CompletionItemKind } from "vscode-languageserver";
import {
  declarationsInScope,
  valueOf,
  XINCLUDE,
  XLINK,
  XML_NAMESPACE,
  XSD,
  XSI,
  XSLT,
  type NodeId,
  type Store,
} from "#core/tree";
import type { AdvisedName } from "../../schemas/advice/advisor.js";
import { escapeXml } from "../escape.js";
import { escapeSnippet } from "../snippets.js";
import type { Proposal } from "./proposal.js";

/** The prefixes that everyone uses for these namespaces. */
export const USUAL_PREFIXES: ReadonlyMap<string, string> = new Map([
  ["xsi", XSI],
  ["xs", XSD],
  ["xsd", XSD],
  ["xsl", XSLT],
  ["xi", XINCLUDE],
  ["xlink", XLINK],
]);

/** The namespace of each prefix in force at a node; `""` is the default namespace's prefix. */
export type Scope = ReadonlyMap<string, string>;

export function scopeAt(store: Store, node: NodeId): Scope {
  const declarations = [...declarationsInScope(store, node)];
  return new Map(declarations.map(([prefix, attribute]) => [prefix, valueOf(store, attribute)]));
}

export function prefixProposals(scope: Scope): Proposal[] {
  return [...scope]
    .filter(([prefix]) => prefix !== "")
    .map(([prefix, namespace]) => ({
      label: `${prefix}:`,
      kind: CompletionItemKind.Module,
      snippet: `${prefix}:`,
      detail: namespace,
    }));
}

/** Writes the names of one tag, and gathers the declarations that they need. */
export class TagNames {
  private readonly declared = new Map<string, string>();

  constructor(private readonly scope: Scope) {}

  /** As a snippet, with a space before each. */
  get declarations(): string {
    return [...this.declared]
      .map(([prefix, uri]) => ` xmlns${prefix && ":"}${prefix}="${escapeSnippet(escapeXml(uri))}"`)
      .join("");
  }

  element({ name, namespace }: AdvisedName): string {
    if (namespace === undefined || namespace === (this.scope.get("") ?? "")) return name;
    const prefix = this.prefixOf(namespace);
    if (prefix !== undefined) return `${prefix}:${name}`;
    this.declared.set("", namespace);
    return name;
  }

  attribute({ name, namespace }: AdvisedName): string {
    return namespace ? `${this.prefixOf(namespace) ?? this.declare(namespace)}:${name}` : name;
  }

  private prefixOf(namespace: string): string | undefined {
    if (namespace === XML_NAMESPACE) return "xml";
    for (const bindings of [this.scope, this.declared]) {
      for (const [prefix, uri] of bindings) if (prefix && uri && uri === namespace) return prefix;
    }
    return undefined;
  }

  private declare(namespace: string): string {
    const stem = [...USUAL_PREFIXES].find(([, uri]) => uri === namespace)?.[0] ?? "ns";
    let prefix = stem;
    for (let count = 2; this.scope.has(prefix) || this.declared.has(prefix); count++)
      prefix = stem + count;
    this.declared.set(prefix, namespace);
    return prefix;
  }
}
