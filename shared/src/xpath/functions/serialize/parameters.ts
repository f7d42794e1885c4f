// https://www.w3.org/TR/xslt-xquery-serialization-31/#serparam

import {
  contentOf,
  normalizeSpace,
  parseValue,
  quoted,
  stringOf,
  textOf,
  XS,
  type QName,
  type Value,
} from "#core/datatypes";
import type { NodeId } from "#core/tree";
import { fail } from "../../error.js";
import { MapItem, NodeItem, type Item } from "../../values/items.js";
import { mapped } from "../../values/sequences.js";
import type { Tree } from "../../values/tree.js";
import { Options } from "../options.js";

const NAMESPACE = "http://www.w3.org/2010/xslt-xquery-serialization";

const FLAGS =
  "allow-duplicate-names byte-order-mark escape-uri-attributes include-content-type indent omit-xml-declaration standalone undeclare-prefixes".split(
    " ",
  );
const TEXTS =
  "doctype-public doctype-system encoding item-separator media-type normalization-form version".split(
    " ",
  );
const METHODS = ["method", "json-node-output-method"];
const NAME_LISTS = ["cdata-section-elements", "suppress-indentation"];
const CHARACTER_MAPS = "use-character-maps";

export class Parameters {
  readonly flags = new Map<string, boolean>();
  readonly texts = new Map<string, string>();
  /** Each name is `{uri}local`. */
  readonly names = new Map<string, string[]>();
  readonly characters = new Map<string, string>();

  constructor(given: Item | undefined) {
    if (given instanceof MapItem) this.fromMap(new Options(given));
    else if (
      given instanceof NodeItem &&
      given.tree.uriOf(given.id) === NAMESPACE &&
      given.tree.localNameOf(given.id) === "serialization-parameters"
    )
      this.fromElement(given.tree, given.id);
    else if (given !== undefined)
      fail("XPTY0004", "serialize() takes a map, or a serialization-parameters element.");
    for (const name of METHODS) {
      const method = this.texts.get(name) ?? "xml";
      if (
        !(name === "method" ? /^(?:x?html|xml|text|json|adaptive)$/ : /^(?:x?html|xml|text)$/).test(
          method,
        )
      )
        fail(
          given instanceof MapItem ? "SEPM0016" : "SEPM0017",
          `There is no method ${quoted(method)}.`,
        );
    }
  }

  private fromMap(options: Options): void {
    for (const name of FLAGS) {
      const flag = options.one(name, "xs:boolean?");
      if (flag !== undefined) this.flags.set(name, flag === true);
    }
    for (const name of [...TEXTS, ...METHODS, "html-version"]) {
      const type = METHODS.includes(name)
        ? "xs:anyAtomicType?"
        : name === "html-version"
          ? "xs:decimal?"
          : "xs:string?";
      const value = options.one(name, type) as Value | undefined;
      if (value !== undefined) this.texts.set(name, stringOf(value));
    }
    for (const name of NAME_LISTS) {
      const names = mapped(options.all(name, "xs:QName*") ?? [], (each) =>
        contentOf<QName>(each as Value),
      );
      this.names.set(
        name,
        names.map(({ uri, local }) => `{${uri}}${local}`),
      );
    }
    const characters = options.one(CHARACTER_MAPS, "map(xs:string, xs:string)?") as
      MapItem | undefined;
    for (const [key, value] of characters?.entries.entries() ?? [])
      this.addCharacter(textOf(key) ?? "", stringOf(value.at(0) as Value), "SEPM0016");
  }

  private addCharacter(character: string, text: string, code: string): void {
    if ([...character].length !== 1) fail(code, `${quoted(character)} is not one character.`);
    if (this.characters.has(character)) fail("SEPM0018", `${quoted(character)} is mapped twice.`);
    this.characters.set(character, text);
  }

  private fromElement(tree: Tree, root: NodeId): void {
    const wrong = (id: NodeId): never =>
      fail("SEPM0017", `The serialization parameter ${quoted(tree.nameOf(id))} is not right.`);
    const elementsIn = (id: NodeId): NodeId[] =>
      tree.childrenOf(id).filter((child) => tree.kindOf(child) === "element");
    const valuesOf = (id: NodeId, ...names: string[]): string[] => {
      const own = tree
        .attributesOf(id)
        .filter((each) => ["", NAMESPACE].includes(tree.uriOf(each)));
      if (own.length !== names.length) wrong(id);
      return names.map((name) =>
        tree.valueOf(own.find((each) => tree.nameOf(each) === name) ?? wrong(id)),
      );
    };
    valuesOf(root);
    const seen = new Set<string>();
    for (const id of elementsIn(root)) {
      const [uri, name] = [tree.uriOf(id), tree.localNameOf(id)];
      if (seen.size === seen.add(`{${uri}}${name}`).size)
        fail("SEPM0019", `The parameter ${quoted(name)} comes twice.`);
      if (uri === "") wrong(id);
      if (uri !== NAMESPACE) continue;
      if (name === CHARACTER_MAPS) {
        valuesOf(id);
        for (const entry of elementsIn(id)) {
          const [character, text] =
            tree.localNameOf(entry) === "character-map"
              ? valuesOf(entry, "character", "map-string")
              : wrong(entry);
          this.addCharacter(character, text, "SEPM0017");
        }
        continue;
      }
      const [written] = valuesOf(id, "value");
      const value = normalizeSpace(written);
      const expanded = (text: string): string => {
        if (text.startsWith("Q{")) return text.slice(1);
        const qualified =
          parseValue(XS.QName, text, {
            resolvePrefix: (prefix) => tree.namespacesAt(id).get(prefix),
          }) ?? wrong(id);
        return `{${contentOf<QName>(qualified).uri}}${contentOf<QName>(qualified).local}`;
      };
      if (NAME_LISTS.includes(name))
        this.names.set(name, value.split(" ").filter(Boolean).map(expanded));
      else if ([...TEXTS, ...METHODS, "html-version"].includes(name))
        this.texts.set(name, name === "item-separator" ? written : value);
      else if (FLAGS.includes(name) && /^(?:yes|true|1|no|false|0)$/.test(value))
        this.flags.set(name, /^[yt1]/.test(value));
      else if (name !== "standalone" || value !== "omit") wrong(id);
    }
  }

  /** `escape` gets the stretches that no character map replaces. */
  written(text: string, escape: (plain: string) => string): string {
    const form = this.texts.get("normalization-form") ?? "none";
    if (!/^(?:none|NFK?[CD])$/.test(form))
      fail("SESU0011", `There is no normal form ${quoted(form)}.`);
    const plain = (part: string): string => escape(form === "none" ? part : part.normalize(form));
    if (this.characters.size === 0) return plain(text);
    let [result, pending] = ["", ""];
    for (const character of text) {
      const replacement = this.characters.get(character);
      if (replacement === undefined) pending += character;
      else [result, pending] = [result + plain(pending) + replacement, ""];
    }
    return result + plain(pending);
  }

  /** Finds the characters that the encoding lacks. Only ASCII and Latin-1 are taken to lack any. */
  get lacking(): RegExp {
    const encoding = this.texts.get("encoding") ?? "";
    return /ascii/i.test(encoding)
      ? /[\x80-\u{10ffff}]/gu
      : /8859-1$/.test(encoding)
        ? /[\u0100-\u{10ffff}]/gu
        : /(?!)/g;
  }
}
