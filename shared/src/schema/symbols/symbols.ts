// The names of a schema or a stylesheet, across all the files that it is made of or is a part of.

import { builtInTypes, LIST_TYPES } from "#core/datatypes";
import { XSD } from "#core/tree";
import { gatherDtd } from "../dtd/gather.js";
import { gatherFiles, type Reader } from "../files/file-set.js";
import { withFile, type Resolve } from "../files/resolve.js";
import type { SchemaFile } from "../files/schema-file.js";
import { rootTagOf } from "../files/tag.js";
import { nameOf, type Name } from "../model/names.js";
import type { ValueRule } from "../model/rules.js";
import { RNG_READER } from "../relaxng/grammar.js";
import { SCHEMATRON_READER } from "../schematron/tags.js";
import { documentationOf } from "../xsd/components.js";
import { xsdReader } from "../xsd/documents.js";
import { dtdMentions } from "./dtds.js";
import { mentionsIn, type Mention, type Slot } from "./mention.js";
import { plainSlots, xsdSlots } from "./schemas.js";
import { mentionsInXPath, XSLT_READER, xsltSlots } from "./stylesheets.js";

const READERS: Readonly<Record<string, Reader>> = {
  xsd: xsdReader("1.1"),
  rng: RNG_READER,
  rnc: RNG_READER,
  sch: SCHEMATRON_READER,
  xslt: XSLT_READER,
};

const BUILT_IN_TYPES = [
  "anyType",
  "anySimpleType",
  ...builtInTypes().map(({ name }) => name),
  ...LIST_TYPES.keys(),
]
  .filter((local) => local !== "untypedAtomic")
  .map((local) => nameOf(XSD, local));

interface Reading {
  readonly files: readonly SchemaFile[];
  readonly slots: readonly Slot[];
  readonly mentions: () => Mention[];
}

async function read(top: SchemaFile, resolve: Resolve): Promise<Reading> {
  if (top.kind === "dtd" || top.kind === "empty") {
    const files = [...(await gatherDtd("", top, top.uri, resolve)).files.values()];
    return { files, slots: [], mentions: () => files.flatMap(dtdMentions) };
  }
  const strict = READERS[top.kind];
  // A file that is being typed is seldom well-formed.
  const reader: Reader = {
    linksIn: (root) => strict.linksIn(root),
    read: (file) => (file.kind === "rnc" ? strict.read(file) : rootTagOf(file)),
  };
  const set = await gatherFiles([top], reader, resolve);
  const slots =
    top.kind === "xsd" ? xsdSlots(set) : top.kind === "xslt" ? xsltSlots(set) : plainSlots(set);
  return {
    files: [...set.roots.keys()],
    slots,
    mentions: () => [
      ...slots.flatMap(mentionsIn),
      ...(top.kind === "xslt" ? mentionsInXPath(set) : []),
    ],
  };
}

export class Symbols {
  private known: Mention[] | undefined;

  private constructor(
    private readonly file: SchemaFile,
    private readonly readings: readonly Reading[],
  ) {}

  /** `users` are files that may bring this one in, the outermost first. */
  static async of(
    file: SchemaFile,
    users: readonly SchemaFile[],
    resolve: Resolve,
  ): Promise<Symbols> {
    const readings: Reading[] = [];
    const covered = new Set<SchemaFile>();
    for (const top of [...users, file]) {
      const reading = covered.has(top) ? undefined : await read(top, withFile(file, resolve));
      if (!reading?.files.includes(file)) continue;
      readings.push(reading);
      for (const each of reading.files) covered.add(each);
    }
    return new Symbols(file, readings);
  }

  private get mentions(): readonly Mention[] {
    return (this.known ??= this.readings.flatMap(({ mentions }) => mentions()));
  }

  at(offset: number): Mention | undefined {
    return this.mentions.find(
      ({ file, start, end }) => file === this.file && start <= offset && offset <= end,
    );
  }

  /** Each place that means what this one does, itself too. */
  likeIn(mention: Mention): Mention[] {
    const placeOf = ({ file, start }: Mention): string => `${file.uri} ${start}`;
    const inSpace = this.mentions.filter(
      ({ space, name }) => space === mention.space && name.local === mention.name.local,
    );
    // A file without a namespace declares its names in that of each file that includes it.
    const places = new Set(
      inSpace.filter(({ name }) => name.key === mention.name.key).map(placeOf),
    );
    const keys = new Set(
      inSpace.filter((each) => places.has(placeOf(each))).map(({ name }) => name.key),
    );
    return [
      ...new Map(
        inSpace.filter(({ name }) => keys.has(name.key)).map((each) => [placeOf(each), each]),
      ).values(),
    ];
  }

  declared(space: string): Mention[] {
    return this.mentions.filter((each) => each.isDeclaration && each.space === space);
  }

  /** What the attribute whose value starts at `start` may refer to, as it would be written there. */
  choicesAt(start: number): ValueRule[] | undefined {
    const slot = this.readings
      .flatMap(({ slots }) => slots)
      .find(
        ({ tag, attribute, isDeclaration }) =>
          !isDeclaration &&
          tag.source.file === this.file &&
          tag.attributes.get(attribute)?.start === start,
      );
    if (!slot) return undefined;
    const written = ({ local, key }: Name): string | undefined =>
      [
        local,
        ...[...slot.tag.prefixes.keys()].filter(Boolean).map((prefix) => `${prefix}:${local}`),
      ].find((word) => slot.expand(word)?.key === key);
    const needsSimple = slot.tag.name === "attribute" || slot.tag.parent?.name === "simpleType";
    const declared = this.declared(slot.space).filter(
      ({ tag, name }) => name.uri !== XSD && !(needsSimple && tag?.name === "complexType"),
    );
    const all = [
      ...declared,
      ...(slot.space === "type" ? BUILT_IN_TYPES.map((name) => ({ name, tag: undefined })) : []),
    ];
    const values = all.flatMap(({ name, tag }) => {
      const value = written(name);
      return value === undefined ? [] : { value, documentation: documentationOf(tag) };
    });
    return [...new Map(values.map((each) => [each.value, each])).values()];
  }
}
