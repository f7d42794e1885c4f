import { Id, RELAX_NG } from "#core/tree";
import { syntaxFaultOf, type FileSet, type Reader } from "../files/file-set.js";
import type { Fault } from "../files/schema-file.js";
import { rootTagOf, type Tag } from "../files/tag.js";
import type { Name } from "../model/names.js";
import type { Frame, Grammar } from "../walk/frame.js";
import type { Ids } from "../walk/ids.js";
import type { Subject } from "../walk/subject.js";
import { readCompact } from "./compact/parser.js";
import { Compiler } from "./compiler.js";
import { RngFrame } from "./frames.js";
import { NOT_ALLOWED, type Of } from "./patterns.js";
import { Opening, States } from "./states.js";

/** Without the examples that annotations may hold. */
function linkTagsIn(tag: Tag): Tag[] {
  if (tag.uri !== RELAX_NG) return [];
  const own = /^(?:include|externalRef)$/.test(tag.name) && tag.attributes.has("href") ? [tag] : [];
  return [...own, ...tag.children.flatMap(linkTagsIn)];
}

export const RNG_READER: Reader = {
  read: (file) =>
    file.kind === "rnc" ? readCompact(file) : (syntaxFaultOf(file) ?? rootTagOf(file)),
  linksIn: (root) =>
    linkTagsIn(root).map((tag) => ({
      tag,
      request: { location: tag.get("href"), base: tag.baseUri },
      accepts: ({ kind }) => kind === "rng" || kind === "rnc",
    })),
};

export class RngGrammar implements Grammar {
  readonly usesNamespaces = true;
  /** Its wildcards have their own content. */
  readonly globals = [];
  readonly schema: Compiler;
  readonly faults: readonly Fault[];
  private readonly states: States;
  private readonly byName = new Map<string, Of<"element">[]>();

  constructor(files: FileSet) {
    this.schema = new Compiler(files);
    this.faults = this.schema.faults;
    this.states = new States(this.schema.patterns);
    for (const element of this.schema.elements) {
      for (const { key } of element.content() === NOT_ALLOWED ? [] : element.names.names)
        if (!this.byName.get(key)?.push(element)) this.byName.set(key, [element]);
    }
  }

  declares({ key }: Name): boolean {
    return this.byName.has(key);
  }

  start(subject: Subject, ids: Ids): Frame {
    const { states } = this;
    const openingFor = (name: Name): Opening | undefined => {
      const elements = this.byName.get(name.key);
      return elements && new Opening(name, elements, states);
    };
    return new RngFrame(
      { subject, ids, states, openingFor },
      Id.Document,
      states.of(this.schema.start),
      undefined,
      undefined,
    );
  }
}
