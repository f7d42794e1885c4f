// The grammar's answers in the editor's terms.

import type { Location } from "vscode-languageserver";
import {
  Adviser,
  Doctype,
  sourceOf,
  type AttributeRule,
  type Bound,
  type Described,
  type ElementRule,
  type Source,
} from "#core/schema";
import type { NodeId } from "#core/tree";
import type { ParsedDocument } from "../../host/documents.js";
import type {
  Advice,
  AdvisedAttribute,
  AdvisedElement,
  AdvisedEntity,
  AdvisedName,
  AdvisedValue,
  Description,
} from "./advisor.js";

type Document = Pick<ParsedDocument, "uri" | "store" | "rangeOf">;

/** The advice of a document's first schema that declares an element, with its DTD's entities. */
export function adviceFor(document: Document, { bindings, doctype }: Bound): Advice | undefined {
  const grammars = bindings.flatMap(({ schema, isRulesOnly }) => {
    const isEmpty =
      isRulesOnly || (schema instanceof Doctype && schema.dtd.declarations.elements.size === 0);
    return (isEmpty ? undefined : schema.grammar()) ?? [];
  });
  const [grammar] = grammars;
  if (grammars.length === 0 && !doctype) return undefined;
  return new GrammarAdvice(document, grammar, doctype);
}

export class GrammarAdvice implements Advice {
  private readonly adviser: Adviser | undefined;
  private knownEntities?: Map<string, AdvisedEntity>;

  constructor(
    private readonly document: Document,
    grammar: ConstructorParameters<typeof Adviser>[0] | undefined,
    private readonly doctype: Doctype | undefined,
  ) {
    this.adviser = grammar && new Adviser(grammar, document.store, document.uri);
  }

  elements(parent: NodeId, offset: number): AdvisedElement[] | undefined {
    return this.adviser?.elements(parent, offset)?.map((rule) => {
      const { attributes, isEmpty } = rule.shape;
      const requiredAttributes = attributes
        .filter((each) => each.isRequired)
        .map((each) => this.attribute(each));
      return { ...this.named(rule), requiredAttributes, isEmpty };
    });
  }

  attributes(element: NodeId): AdvisedAttribute[] | undefined {
    return this.adviser?.attributes(element)?.map((rule) => this.attribute(rule));
  }

  values(node: NodeId): readonly AdvisedValue[] | undefined {
    return this.adviser?.values(node);
  }

  describe(node: NodeId): Description | undefined {
    return this.description(this.adviser?.describe(node));
  }

  describeValue(node: NodeId, word: string): Description | undefined {
    return this.description(this.adviser?.describeValue(node, word));
  }

  get entities(): ReadonlyMap<string, AdvisedEntity> | undefined {
    const dtd = this.doctype?.dtd;
    if (!dtd || this.knownEntities) return this.knownEntities;
    this.knownEntities = new Map();
    for (const { name, value, place, notation } of dtd.declarations.entities.values()) {
      if (place.address === undefined || notation !== undefined) continue;
      this.knownEntities.set(name, { name, value, location: this.locate(sourceOf(dtd, place)) });
    }
    return this.knownEntities;
  }

  private named({ name, documentation }: ElementRule | AttributeRule): AdvisedName {
    return {
      name: name.local,
      namespace: this.adviser?.grammar.usesNamespaces ? name.uri : undefined,
      documentation,
    };
  }

  private attribute(rule: AttributeRule): AdvisedAttribute {
    return {
      ...this.named(rule),
      isRequired: rule.isRequired,
      values: rule.values?.map(({ value }) => value),
    };
  }

  private description(rule: Described | undefined): Description | undefined {
    return (
      rule && {
        documentation: rule.documentation,
        location: rule.source && this.locate(rule.source),
      }
    );
  }

  private locate({ file, start, end }: Source): Location | undefined {
    if (file) return file.uri.startsWith("xylem:") ? undefined : file.locate({ start, end });
    const { store, uri } = this.document;
    const shift = store.dtd?.subsetSpan?.start;
    if (shift === undefined || start === end) return undefined;
    return { uri, range: this.document.rangeOf({ start: start + shift, end: end + shift }) };
  }
}
