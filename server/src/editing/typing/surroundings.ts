// The document as it would be without what is being typed. That stays the same from key to key, so
// a whole burst of typing costs one parse at most.

import type { Run } from "#core/protocol";
import { Flag, Id, indentBefore, lineStartAt, type NodeId, type Store } from "#core/tree";
import { preservesSpace } from "../layout.js";
import { innermostOpen, openAround, surplusOf } from "../open-elements.js";
import { sectionAt } from "../sections.js";

export interface OpenElement {
  readonly name: string;
  /** The indentation that its end tag may be given, if its start tag starts a line. */
  readonly indent: string | undefined;
  readonly isUnclosed: boolean;
}

export interface Surroundings {
  /** The beginning of the markup that the run starts in, or `""` in content. */
  readonly lead: string;
  /** What stands before the lead on its line. */
  readonly line: string;
  /** The text after the run, up to the next one. */
  readonly following: string;
  /** The elements around the run, where 0 is the innermost. */
  open(level: number): OpenElement | undefined;
  /** How many more start tags than end tags have the name. The lead does not count. */
  surplus(name: string): number;
}

/** Marks a run's place for the parser, and changes no structure. */
const MARK = "<!---->";

/** Whether the text is a tag or a declaration that has not ended. */
function isUnfinished(markup: string): boolean {
  const outsideQuotes = markup.replace(/"[^"]*"?|'[^']*'?/g, "");
  return /^<(?:$|[^\s\d=])/.test(markup) && !outsideQuotes.includes(">");
}

function leadOf(before: string): { lead: string; isTag: boolean } {
  const section = sectionAt(before, before.length - 1);
  if (section) return { lead: section.isClosed ? "" : before.slice(section.start), isTag: false };
  const start = before.lastIndexOf("<");
  const isTag = start >= 0 && isUnfinished(before.slice(start));
  return { lead: isTag ? before.slice(start) : "", isTag };
}

function describe(store: Store, element: NodeId): OpenElement {
  const indent = indentBefore(store.source, store.start(element));
  return {
    name: store.name(element),
    indent: preservesSpace(store, element) ? undefined : indent,
    isUnclosed: store.has(element, Flag.Unclosed),
  };
}

export function surroundingsOf(
  text: string,
  runs: readonly Run[],
  parse: (text: string) => Store,
): Surroundings[] {
  const pieces = runs.map(
    (run, index) => run.replaced + text.slice(run.end, runs.at(index + 1)?.start),
  );
  let before = text.slice(0, runs.at(0)?.start);
  let marked = before;
  let parsed: Store | undefined;
  const store = (): Store => (parsed ??= parse(marked));

  return pieces.map((following) => {
    const { lead, isTag } = leadOf(before);
    const leadStart = before.length - lead.length;
    const line = before.slice(lineStartAt(before, leadStart), leadStart);
    if (isTag) marked = marked.slice(0, marked.length - lead.length);
    const place = marked.length;
    marked += (lead === "" || isTag ? MARK : "") + following;
    // A tag is taken to end at its cursor, where the same keys are typed as at the next.
    before = (isTag ? "" : lead) + following;

    const elements: NodeId[] = [];
    const open = (level: number): OpenElement | undefined => {
      while (elements.length <= level && elements.at(-1) !== Id.None) {
        const inner = elements.at(-1);
        elements.push(inner ? openAround(store(), inner) : innermostOpen(store(), place));
      }
      const element = elements.at(level) ?? Id.None;
      return element === Id.None ? undefined : describe(store(), element);
    };
    const surplus = (name: string): number => surplusOf(store()).get(name) ?? 0;
    return { lead, line, following, open, surplus };
  });
}
