import type { Span } from "#core/tree";
import type { SchemaFile } from "../files/schema-file.js";
import type { Tag } from "../files/tag.js";
import type { Name } from "../model/names.js";

/** A place that declares a name, or uses it. The span leaves out any prefix. */
export interface Mention extends Span {
  readonly file: SchemaFile;
  /** Such as "type". Names of different spaces do not clash. */
  readonly space: string;
  readonly name: Name;
  readonly isDeclaration: boolean;
  readonly tag?: Tag;
  /** It is in an entity's value, and may be another thing of the same name. */
  readonly isUnsure?: boolean;
}

/** An attribute that holds names. */
export interface Slot {
  readonly tag: Tag;
  readonly attribute: string;
  readonly space: string;
  readonly isDeclaration: boolean;
  /** What a word in it means. */
  expand(word: string): Name | undefined;
}

export function mentionsIn({ tag, attribute, space, isDeclaration, ...slot }: Slot): Mention[] {
  const { file } = tag.source;
  const { start = 0, end = 0, value = "" } = tag.attributes.get(attribute) ?? {};
  const words = value.split(/\s+/);
  return [...file.text.slice(start, end).matchAll(/[^\s\\]+/g)].flatMap(({ 0: word, index }) => {
    // What comes from an entity is not written here.
    const name = words.includes(word) ? slot.expand(word) : undefined;
    const to = start + index + word.length;
    return name
      ? { file, start: to - name.local.length, end: to, space, name, isDeclaration, tag }
      : [];
  });
}
