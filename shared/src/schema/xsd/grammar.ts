import { Id } from "#core/tree";
import type { FileSet } from "../files/file-set.js";
import { lazy } from "../files/once.js";
import type { Fault } from "../files/schema-file.js";
import type { Name } from "../model/names.js";
import type { ElementRule } from "../model/rules.js";
import { SimpleType } from "../values/simple-type.js";
import { Holds, type Frame, type Grammar } from "../walk/frame.js";
import type { Ids } from "../walk/ids.js";
import type { Subject } from "../walk/subject.js";
import { Tests } from "./assertions.js";
import { Children } from "./children.js";
import { Compiler } from "./compile/compiler.js";
import { simpleTypeOf, type AttributeUse, type Type } from "./components.js";
import { Documents, schemaTagsIn } from "./documents.js";
import type { Plan } from "./frames.js";
import { isAbstract as isAbstractType } from "./governing-type.js";
import { Identities } from "./identity.js";
import { Run } from "./run.js";
import { documentFrame } from "./top-frames.js";
import { noveltyIn, type XsdVersion } from "./versions.js";

export class XsdGrammar implements Grammar {
  readonly usesNamespaces = true;
  readonly schema: Compiler;
  readonly faults: readonly Fault[];
  private readonly keys: ReadonlySet<string>;
  private readonly plans = new Map<Type, Plan>();

  constructor(files: FileSet, version: XsdVersion) {
    const documents = new Documents(files, version);
    this.schema = new Compiler(documents);
    this.keys = new Set([...this.schema.declarations.values()].map(({ name }) => name.key));
    this.faults = [...(version === "1.0" ? noveltiesIn(documents) : []), ...documents.faults];
  }

  get globals(): ElementRule[] {
    return [...this.schema.elements.values()].filter(({ isAbstract }) => !isAbstract);
  }

  declares({ key }: Name): boolean {
    return this.keys.has(key);
  }

  start(subject: Subject, ids: Ids): Frame {
    const run = new Run(subject, ids);
    const { names } = subject.store;
    let usesXsi = false;
    for (let name = 0; name < names.count; name++)
      usesXsi ||= names.prefix(name) !== Id.None && /:(?:type|nil)$/.test(names.text(name));
    const { planOf } = this;
    return documentFrame({
      schema: this.schema,
      run,
      tests: new Tests(run),
      identities: new Identities(run),
      usesXsi,
      planOf,
      leafPlans: this.leafPlans(),
    });
  }

  private readonly planOf = (type: Type): Plan => this.plans.get(type) ?? this.makePlan(type);

  private readonly leafPlans = lazy(() =>
    [...this.schema.declarations.values()].map(
      ({ type, isAbstract, preset, alternatives, constraints }) => {
        const isSpecial =
          isAbstract ||
          preset ||
          alternatives.length + constraints.length > 0 ||
          isAbstractType(type);
        const plan = isSpecial || !simpleTypeOf(type) ? undefined : this.planOf(type);
        return plan?.assertions.length === 0 ? plan : undefined;
      },
    ),
  );

  private makePlan(type: Type): Plan {
    const complex = type instanceof SimpleType ? undefined : type;
    const attributes = complex?.attributes ?? new Map<string, AttributeUse>();
    const uses = [...attributes.values()];
    const globals = this.schema.attributes;
    const plan: Plan = {
      type,
      holds: complex?.holds ?? Holds.Value,
      simple: simpleTypeOf(type),
      children: complex && new Children(complex),
      assertions: complex?.assertions ?? [],
      attributes,
      wildcard: complex?.wildcard,
      required: uses.filter(({ isRequired }) => isRequired),
      defaulted: uses.filter(({ preset }) => preset),
      globals,
      isInheriting: [...uses, ...(complex?.wildcard ? globals.values() : [])].some(
        ({ isInheritable }) => isInheritable,
      ),
    };
    this.plans.set(type, plan);
    return plan;
  }
}

function noveltiesIn(documents: Documents): Fault[] {
  return [...documents.all.keys()].flatMap((root) =>
    schemaTagsIn(root).flatMap((tag) => {
      const novelty = noveltyIn(tag);
      const message = `XSD 1.0, to which the schema is held, does not have ${novelty}.`;
      return novelty ? { source: tag.source, message, isUnsupported: true } : [];
    }),
  );
}
