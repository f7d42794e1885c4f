// A document with its includes resolved, as one store whose source is the texts of all its files.

import type { Parsed } from "#core/parse";
import type { SchemaProblem } from "#core/schema/references";
import { Id, Kind, type NodeId } from "#core/tree";
import { SchemaFile } from "../files/schema-file.js";
import { Doubt, Doubts, doubtsIn } from "../walk/doubts.js";
import { Graft } from "../walk/graft.js";
import type { Tree } from "../walk/subject.js";
import { Parts, type Means, type Part, type XmlPart } from "./parts.js";

export interface Composite extends Tree {
  /** What is wrong with the includes themselves. */
  readonly problems: readonly SchemaProblem[];
  /** Moves a problem that lies in an included file to the include that leads there. */
  place(problem: SchemaProblem): SchemaProblem;
}

class Composer {
  readonly doubts = new Doubts();

  constructor(private readonly graft: Graft) {}

  copy(part: XmlPart, top: NodeId, parent: NodeId): void {
    const { graft, doubts } = this;
    const { store, shift } = part;
    const includes = new Set(part.includes);
    const end = store.subtreeEnd(top);
    const copies = new Int32Array(end - top);
    doubts.hidesIds ||= part.doubts.hidesIds;
    for (let node = top; node < end; node++) {
      const into = node === top ? parent : copies[store.parent(node) - top];
      if (includes.has(node)) {
        this.include(part, node, into);
        node = store.subtreeEnd(node) - 1;
        continue;
      }
      const copy = (copies[node - top] = graft.copy(store, node, into, shift));
      doubts.add(copy, part.doubts.of(node));
      if (node !== top || store.kind(node) !== Kind.Element) continue;
      doubts.add(copy, Doubt.Included);
      graft.keepNamespaces(store, node, copy);
    }
  }

  private include(part: XmlPart, include: NodeId, parent: NodeId): void {
    const { graft, doubts } = this;
    const content = part.contents.get(include);
    if (!content) {
      doubts.add(graft.copy(part.store, include, parent, part.shift), Doubt.Gap);
      doubts.add(parent, Doubt.Children | Doubt.Value);
      doubts.hidesIds = true;
    } else if ("text" in content) graft.addText(parent, content.text.file.text, content.text.shift);
    else for (const node of content.nodes) this.copy(content.from, node, parent);
  }
}

function placed(parts: readonly Part[], problem: SchemaProblem): SchemaProblem {
  const { file, shift, via } = parts.findLast((part) => part.shift <= problem.start) as Part;
  if (!via) return problem;
  const there = file.locate({ start: problem.start - shift, end: problem.end - shift });
  const message = `In ${file.name}, line ${there.range.start.line + 1}: ${problem.message}`;
  return {
    ...problem,
    ...via,
    message,
    fixes: [],
    related: undefined,
    included: { ...there, message: problem.message },
  };
}

/** A document that has no includes. */
export function alone(uri: string, { store, problems }: Parsed): Composite {
  return {
    uri,
    store,
    doubts: doubtsIn(store, problems),
    ownLength: Infinity,
    problems: [],
    place: (problem) => problem,
  };
}

export async function compose(uri: string, parsed: Parsed, means: Means): Promise<Composite> {
  const parts = new Parts(means);
  const { source } = parsed.store;
  const own = await parts.read(new SchemaFile(uri, source), parsed);
  const graft = new Graft(
    parts.all.map(({ file }) => file.text).join("\n") + (parts.all.length > 1 ? "\n" : ""),
    parsed.store,
  );
  const composer = new Composer(graft);
  means.guard(() => composer.copy(own, Id.Document, Id.None));
  const place = (problem: SchemaProblem): SchemaProblem => placed(parts.all, problem);
  return {
    uri,
    store: graft.store,
    doubts: composer.doubts,
    ownLength: source.length + 1,
    problems: parts.problems,
    place,
  };
}
