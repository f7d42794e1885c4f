// libxml2 tells well whether a document matches a RELAX NG schema, but not where it fails to: an
// error deep in a DocBook section comes out as "Did not expect element section". So the place is
// found by asking again, with more and more of the document excused.

import {
  attributesOf,
  childElementsOf,
  childrenOf,
  declaredPrefix,
  Flag,
  Id,
  Kind,
  leafMarkup,
  nameSpan,
  stringValue,
  valueOf,
  type NodeId,
  type Store,
} from "#core/tree";
import type { SchemaProblem } from "../problems.js";
import { localNameOf, rootOf } from "../references.js";
import type { DocumentText } from "./document-text.js";
import { ANY_VALUE, STUB, type LooseSchema } from "./rng-stubs.js";
import { quoted, Subject } from "./subject.js";

/** Whether a text matches the loose schema, or `undefined` once there is no time left to ask. */
export type Probe = (text: string) => Promise<boolean | undefined>;

/** A change to one element that may make it valid, and so shows what is wrong with it. */
type Repair =
  | { readonly kind: "drop" | "any value"; readonly node: NodeId }
  | { readonly kind: "drop text" | "any text" }
  | { readonly kind: "add attribute" | "add first" | "add last"; readonly name: string };

/** The text around an element: its ancestors, whose other children are stubs. */
type Frame = readonly [before: string, after: string];

class Search {
  readonly problems: SchemaProblem[] = [];
  private readonly store: Store;
  private isOver = false;

  constructor(
    private readonly document: DocumentText,
    private readonly schema: LooseSchema,
    private readonly probe: Probe,
  ) {
    this.store = document.store;
  }

  async run(): Promise<void> {
    const root = rootOf(this.store);
    const frame: Frame = [this.document.prolog, ""];
    if (await this.passes(frame, this.stub(root))) return this.examine(root, frame);
    const subject = new Subject(this.store, root);
    const isKnown = this.schema.elements.has(localNameOf(this.store, root));
    const message = `The schema does not allow ${subject.tag} as the root element${isKnown ? ", or not in this namespace" : ""}.`;
    if (!this.isOver)
      this.problems.push(subject.problem("unexpected-element", subject.name, message));
  }

  private async passes([before, after]: Frame, markup: string): Promise<boolean> {
    const answer = this.isOver ? undefined : await this.probe(before + markup + after);
    this.isOver = answer === undefined;
    return answer === true;
  }

  /** Reports what is wrong with an element itself, then goes into the children that are invalid. */
  private async examine(element: NodeId, frame: Frame): Promise<void> {
    const isSound = await this.passes(frame, this.pieces(element, []).join(""));
    if (this.isOver || (!isSound && this.document.incomplete.has(element))) return;
    const repairs = isSound ? [] : await this.findRepairs(element, frame);
    const subject = new Subject(this.store, element);
    if (!repairs) {
      const message = `The attributes or the content of ${subject.tag} do not match the schema.`;
      this.problems.push(subject.problem("invalid-content", subject.name, message));
      return;
    }
    this.problems.push(...repairs.map((repair) => describe(subject, repair)));
    const pieces = this.pieces(element, repairs);
    const children = [...childrenOf(this.store, element)];
    const suspects = [...children.keys()].filter(
      (at) => this.store.kind(children[at]) === Kind.Element && pieces[at + 1] !== "",
    );
    const bisect = async (some: number[]): Promise<void> => {
      if (some.length === 0 || this.isOver) return;
      const whole = [...pieces];
      for (const at of some) whole[at + 1] = leafMarkup(this.store, children[at]);
      if (await this.passes(frame, whole.join(""))) return;
      if (some.length > 1) {
        await bisect(some.slice(0, some.length >> 1));
        return bisect(some.slice(some.length >> 1));
      }
      const before = frame[0] + pieces.slice(0, some[0] + 1).join("");
      return this.examine(children[some[0]], [
        before,
        pieces.slice(some[0] + 2).join("") + frame[1],
      ]);
    };
    await bisect(suspects);
  }

  /** Makes every harmless repair and at most one more, then takes back those that are not needed. */
  private async findRepairs(element: NodeId, frame: Frame): Promise<Repair[] | undefined> {
    const works = (repairs: Repair[]): Promise<boolean> =>
      this.passes(frame, this.pieces(element, repairs).join(""));
    const { likely, further } = this.candidates(element);
    for (const extra of [[], ...further.map((repair) => [repair])]) {
      if (this.isOver) return undefined;
      let repairs = [...likely, ...extra];
      if (!(await works(repairs))) continue;
      for (const repair of likely) {
        if (this.isOver) return undefined;
        const fewer = repairs.filter((other) => other !== repair);
        if (await works(fewer)) repairs = fewer;
      }
      return this.isOver ? undefined : repairs;
    }
    return undefined;
  }

  private candidates(element: NodeId): { likely: Repair[]; further: Repair[] } {
    const { store, schema } = this;
    const attributes = this.writtenAttributes(element).filter((each) => !this.isDeclaration(each));
    const children = [...childElementsOf(store, element)];
    const isKnown = (node: NodeId): boolean =>
      schema[store.kind(node) === Kind.Element ? "elements" : "attributes"].has(
        localNameOf(store, node),
      );
    const all = [...attributes, ...children.reverse()];
    const drop = (node: NodeId): Repair => ({ kind: "drop", node });
    const added = (
      kind: "add attribute" | "add first" | "add last",
      names: Iterable<string>,
    ): Repair[] => [...names].filter(Boolean).map((name) => ({ kind, name }));
    return {
      likely: [
        ...all.filter((node) => !isKnown(node)).map(drop),
        ...attributes.filter(isKnown).map((node): Repair => ({ kind: "any value", node })),
      ],
      further: [
        ...(children.length === 0 ? [{ kind: "any text" } as const] : []),
        { kind: "drop text" },
        ...all.filter(isKnown).map(drop),
        ...added("add attribute", schema.attributes),
        ...added("add first", schema.elements),
        ...(children.length > 0 ? added("add last", schema.elements) : []),
      ],
    };
  }

  private writtenAttributes(element: NodeId): NodeId[] {
    return [...attributesOf(this.store, element)].filter(
      (each) => !this.store.has(each, Flag.Defaulted),
    );
  }

  private isDeclaration(attribute: NodeId): boolean {
    return declaredPrefix(this.store.name(attribute)) !== undefined;
  }

  private stub(element: NodeId): string {
    const { store } = this;
    const declarations = this.writtenAttributes(element).filter((each) => this.isDeclaration(each));
    const markup = declarations.map((each) => ` ${leafMarkup(store, each)}`).join("");
    return `<${store.name(element)}${markup} ${STUB}=""/>`;
  }

  /** The start tag, a piece for each child with elements as stubs, and the end tag. */
  private pieces(element: NodeId, repairs: readonly Repair[]): string[] {
    const { store } = this;
    const byNode = new Map(
      repairs.flatMap((each) => ("node" in each ? [[each.node, each.kind]] : [])),
    );
    const has = (kind: Repair["kind"]): boolean => repairs.some((each) => each.kind === kind);
    const added = (kind: Repair["kind"], markup: (name: string) => string): string =>
      repairs
        .map((each) => (each.kind === kind && "name" in each ? markup(each.name) : ""))
        .join("");
    const name = store.name(element);
    const newChild = (local: string): string =>
      `<${name.replace(/[^:]*$/, "")}${local} ${STUB}=""/>`;
    const attributes = this.writtenAttributes(element).map((each) => {
      if (!byNode.has(each)) return ` ${leafMarkup(store, each)}`;
      return byNode.get(each) === "drop" ? "" : ` ${store.name(each)}="${ANY_VALUE}"`;
    });
    const keepsText = !has("drop text") && !has("any text");
    const children = [...childrenOf(store, element)].map((child) => {
      if (store.kind(child) !== Kind.Element) return keepsText ? leafMarkup(store, child) : "";
      return byNode.has(child) ? "" : this.stub(child);
    });
    const more = added("add attribute", (local) => ` ${local}="${ANY_VALUE}"`);
    return [
      `<${name}${attributes.join("")}${more}>${added("add first", newChild)}`,
      ...children,
      `${has("any text") ? ANY_VALUE : ""}${added("add last", newChild)}</${name}>`,
    ];
  }
}

function describe(subject: Subject, repair: Repair): SchemaProblem {
  const { store, tag, name } = subject;
  const node = "node" in repair ? repair.node : Id.None;
  switch (repair.kind) {
    case "drop":
      return store.kind(node) === Kind.Element
        ? subject.problem(
            "unexpected-element",
            nameSpan(store, node),
            `<${store.name(node)}> is not allowed here.`,
          )
        : subject.problem(
            "unexpected-attribute",
            subject.nameOf(node),
            `${tag} may not have the attribute ${store.name(node)}.`,
          );
    case "any value": {
      const message = `${quoted(valueOf(store, node))} is not valid for the attribute ${store.name(node)}.`;
      return subject.problem("invalid-value", subject.valueOf(node), message);
    }
    case "any text": {
      const message = `${quoted(stringValue(store, subject.node))} is not valid for ${tag}.`;
      return subject.problem("invalid-value", subject.text, message);
    }
    case "drop text":
      return subject.problem("unexpected-text", subject.text, `${tag} may not hold text.`);
    case "add attribute":
      return subject.problem(
        "missing-attribute",
        name,
        `${tag} needs the attribute ${repair.name}.`,
      );
    default:
      return subject.problem(
        "missing-element",
        name,
        `${tag} lacks a child element, such as <${repair.name}>.`,
      );
  }
}

/** The errors of a document that is known to be invalid, as far as time allows. */
export async function searchRngErrors(
  document: DocumentText,
  schema: LooseSchema,
  probe: Probe,
): Promise<SchemaProblem[]> {
  const search = new Search(document, schema, probe);
  await search.run();
  return search.problems;
}
