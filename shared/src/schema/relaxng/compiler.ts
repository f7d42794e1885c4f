// From a schema's tags to its pattern: https://relaxng.org/spec-20011203.html#simplification

import { quoted, type Reading } from "#core/datatypes";
import { nearest, RELAX_NG } from "#core/tree";
import type { FileSet } from "../files/file-set.js";
import { lazy } from "../files/once.js";
import type { Fault, SchemaFile, Source } from "../files/schema-file.js";
import type { Tag } from "../files/tag.js";
import { nameOf } from "../model/names.js";
import { restrict } from "../values/facets.js";
import { identityOfTyped } from "../values/order.js";
import { builtInSimpleType, Mismatch, type SimpleType } from "../values/simple-type.js";
import type { NameClass } from "./name-classes.js";
import { EMPTY, NOT_ALLOWED, Patterns, TEXT, type Of, type Pattern } from "./patterns.js";

export const XSD_DATATYPES = "http://www.w3.org/2001/XMLSchema-datatypes";
const DTD_DATATYPES = "http://relaxng.org/ns/compatibility/datatypes/1.0";
/** The name of `start` among the definitions. */
const START = "";

/** What a tag gets from those around it, across files too. */
interface Place {
  readonly ns: string;
  readonly scope: Scope | undefined;
  /** The files that lead to it. */
  readonly files: readonly SchemaFile[];
}

interface Definition {
  readonly bodies: { readonly tag: Tag; readonly place: Place }[];
  pattern?: Pattern;
  isUnderWay?: boolean;
}

interface Scope {
  readonly definitions: Map<string, Definition>;
  readonly parent: Scope | undefined;
}

function partsOf(tag: Tag): Tag[] {
  return tag.children.filter(({ uri }) => uri === RELAX_NG);
}

function inside(tag: Tag, place: Place): Place {
  const ns = tag.raw("ns");
  return ns === undefined ? place : { ...place, ns };
}

function libraryOf(tag: Tag | undefined): string {
  return tag ? (tag.get("datatypeLibrary") ?? libraryOf(tag.parent)) : "";
}

export class Compiler {
  readonly patterns = new Patterns();
  readonly faults: Fault[] = [];
  readonly elements: Of<"element">[] = [];
  readonly start: Pattern;
  /** How many of the elements the start leads to. */
  private readonly used: number;
  private readonly definitions: Definition[] = [];

  constructor(private readonly files: FileSet) {
    const [entry] = files.entries;
    const root = files.roots.get(entry);
    this.start = root
      ? this.pattern(root, { ns: "", scope: undefined, files: [entry] })
      : NOT_ALLOWED;
    // The loop also reaches the elements that are found on the way.
    for (const element of this.elements) element.content();
    this.used = this.elements.length;
  }

  /** The faults of the definitions that nothing uses, which do not matter to a document. */
  unusedFaults(): Fault[] {
    const before = this.faults.length;
    for (const definition of this.definitions) this.defined(definition);
    for (let at = this.used; at < this.elements.length; at++) this.elements[at].content();
    return this.faults
      .splice(before)
      .filter(({ message }) => !message.includes("refers to itself"));
  }

  private fault(at: Tag | Source, message: string, more: Partial<Fault> = {}): Pattern {
    this.faults.push({ source: "source" in at ? at.source : at, message, ...more });
    return NOT_ALLOWED;
  }

  private sequence(tag: Tag, place: Place, tags = partsOf(tag)): Pattern[] {
    if (tags.length === 0) this.fault(tag, `<${tag.name}> needs a pattern inside.`);
    return tags.map((each) => this.pattern(each, place));
  }

  private group(tag: Tag, place: Place, tags?: Tag[]): Pattern {
    return this.patterns.join("group", this.sequence(tag, place, tags));
  }

  private pattern(tag: Tag, outer: Place): Pattern {
    const { patterns } = this;
    const place = inside(tag, outer);
    switch (tag.name) {
      case "element":
      case "attribute":
        return this.named(tag, place);
      case "group":
      case "interleave":
        return patterns.join(tag.name, this.sequence(tag, place));
      case "choice":
        return patterns.choice(this.sequence(tag, place));
      case "optional":
        return patterns.choice([this.group(tag, place), EMPTY]);
      case "zeroOrMore":
        return patterns.choice([patterns.oneOrMore(this.group(tag, place)), EMPTY]);
      case "oneOrMore":
        return patterns.oneOrMore(this.group(tag, place));
      case "mixed":
        return patterns.join("interleave", [this.group(tag, place), TEXT]);
      case "list": {
        const items = this.group(tag, place);
        return items === NOT_ALLOWED ? items : patterns.leaf({ kind: "list", tag, items });
      }
      case "ref":
      case "parentRef":
        return this.reference(tag, tag.name === "ref" ? place.scope : place.scope?.parent);
      case "data":
      case "value":
        return this.typed(tag, place);
      case "externalRef": {
        const target = this.follow(tag, place);
        return target ? this.pattern(target.root, target.place) : NOT_ALLOWED;
      }
      case "grammar":
        return this.grammar(tag, place);
      case "empty":
        return EMPTY;
      case "text":
        return TEXT;
      case "notAllowed":
        return NOT_ALLOWED;
      default:
        return this.fault(tag, `<${tag.name}> is not a pattern.`);
    }
  }

  private named(tag: Tag, place: Place): Pattern {
    const parts = partsOf(tag);
    const written = tag.get("name");
    const isElement = tag.name === "element";
    const first = written === undefined ? parts.shift() : undefined;
    if (written === undefined && !first) return this.fault(tag, `<${tag.name}> needs a name.`);
    const usual = isElement ? place.ns : (tag.raw("ns") ?? "");
    const names = first ? this.nameClass(first, place) : this.name(tag, written ?? "", usual);
    if (!isElement) {
      const value = parts.length > 0 ? this.group(tag, place, parts) : TEXT;
      return value === NOT_ALLOWED
        ? value
        : this.patterns.leaf({ kind: "attribute", tag, names, value });
    }
    const element = this.patterns.leaf({
      kind: "element",
      tag,
      names,
      content: lazy(() => this.group(tag, place, parts)),
    });
    this.elements.push(element as Of<"element">);
    return element;
  }

  private name(tag: Tag, written: string, usual: string): NameClass {
    const name = tag.expand(written, usual);
    if (!name) this.fault(tag.at("name"), `The prefix of ${quoted(written)} is not declared.`);
    return { names: [name ?? nameOf(usual, written)], ranges: [] };
  }

  private nameClass(tag: Tag, outer: Place): NameClass {
    const place = inside(tag, outer);
    if (tag.name === "name") return this.name(tag, tag.ownText.trim(), place.ns);
    if (tag.name === "anyName" || tag.name === "nsName") {
      const except = tag.child("except");
      const range = {
        uri: tag.name === "nsName" ? place.ns : undefined,
        except: except && this.nameClass(except, place),
      };
      return { names: [], ranges: [range] };
    }
    if (tag.name !== "choice" && tag.name !== "except")
      this.fault(tag, `Expected a name here, not <${tag.name}>.`);
    const classes = partsOf(tag).map((each) => this.nameClass(each, place));
    return {
      names: classes.flatMap(({ names }) => names),
      ranges: classes.flatMap(({ ranges }) => ranges),
    };
  }

  private datatype(tag: Tag): SimpleType | undefined {
    const name = tag.get("type");
    const library = name === undefined ? "" : libraryOf(tag);
    const known = {
      "": /^(?:string|token)$/,
      [DTD_DATATYPES]: /^ID(?:REFS?)?$/,
      [XSD_DATATYPES]: /./,
    }[library];
    const type = known?.test(name ?? "token") ? builtInSimpleType(name ?? "token") : undefined;
    if (!known)
      this.fault(tag, `The datatypes of ${library} are not known.`, { isUnsupported: true });
    else if (!type)
      this.fault(
        tag.at("type"),
        `There is no datatype ${quoted(name ?? "")}${library === "" ? " without a datatypeLibrary" : ""}.`,
      );
    return type;
  }

  private typed(tag: Tag, place: Place): Pattern {
    let type = this.datatype(tag);
    if (!type) return NOT_ALLOWED;
    const reading: Reading = {
      resolvePrefix: (prefix) => (prefix === "" ? place.ns : tag.prefixes.get(prefix)),
    };
    if (tag.name === "value") {
      const value = type.read(tag.ownText, reading);
      if (value instanceof Mismatch)
        return this.fault(tag, `${quoted(tag.ownText)} is not valid. ${value.reason}`);
      return this.patterns.leaf({ kind: "value", tag, type, identity: identityOfTyped(value) });
    }
    // Unlike in XSD, a value must match every one of several patterns.
    for (const parameter of tag.all("param")) {
      const name = parameter.get("name") ?? "";
      const fault = (message: string): void => void this.fault(parameter, message);
      if (libraryOf(tag) !== XSD_DATATYPES || name === "enumeration" || name === "whiteSpace")
        fault(`This datatype has no parameter ${quoted(name)}.`);
      else type = restrict(type, [{ name, value: parameter.ownText, reading, fault }]);
    }
    const except = tag.child("except");
    const excepted = except && this.patterns.choice(this.sequence(except, inside(except, place)));
    return this.patterns.leaf({ kind: "data", tag, type, except: excepted });
  }

  private follow(tag: Tag, place: Place): { root: Tag; place: Place } | undefined {
    const file = this.files.targets.get(tag.source);
    const root = file && this.files.roots.get(file);
    if (!tag.attributes.has("href")) this.fault(tag, `<${tag.name}> needs the attribute href.`);
    if (!root) return undefined;
    if (place.files.includes(file)) return void this.fault(tag, `${file.name} brings in itself.`);
    return { root, place: { ...place, files: [...place.files, file] } };
  }

  private grammar(tag: Tag, outer: Place): Pattern {
    const scope: Scope = { definitions: new Map(), parent: outer.scope };
    for (const body of this.bodiesIn(tag, { ...outer, scope })) {
      const name = nameOfBody(body.tag);
      if (!scope.definitions.get(name)?.bodies.push(body))
        scope.definitions.set(name, { bodies: [body] });
    }
    this.definitions.push(...scope.definitions.values());
    const start = scope.definitions.get(START);
    return start
      ? this.defined(start)
      : this.fault(tag, "The grammar has no start.", { isNoStart: !outer.scope });
  }

  private bodiesIn(container: Tag, outer: Place): Definition["bodies"] {
    return partsOf(container).flatMap((tag) => {
      const place = inside(tag, outer);
      if (tag.name === "start" || tag.name === "define") return { tag, place };
      if (tag.name === "div") return this.bodiesIn(tag, place);
      if (tag.name === "include") return this.included(tag, place);
      this.fault(tag, `<${tag.name}> is not allowed in a grammar.`);
      return [];
    });
  }

  private included(tag: Tag, place: Place): Definition["bodies"] {
    const own = this.bodiesIn(tag, place);
    const target = this.follow(tag, place);
    if (target && target.root.name !== "grammar")
      this.fault(tag, "Only a grammar can be included.");
    if (target?.root.name !== "grammar") return own;
    const bodies = this.bodiesIn(target.root, inside(target.root, target.place));
    const [theirs, replaced] = [bodies, own].map(
      (list) => new Set(list.map((body) => nameOfBody(body.tag))),
    );
    for (const body of own)
      if (!theirs.has(nameOfBody(body.tag)))
        this.fault(body.tag.at("name"), "The included grammar has nothing for this to replace.");
    return [...bodies.filter((body) => !replaced.has(nameOfBody(body.tag))), ...own];
  }

  private reference(tag: Tag, scope: Scope | undefined): Pattern {
    const name = tag.get("name") ?? "";
    const definition = name === START ? undefined : scope?.definitions.get(name);
    if (definition?.isUnderWay)
      return this.fault(
        tag.at("name"),
        `${quoted(name)} refers to itself with no element between.`,
      );
    if (definition) return this.defined(definition);
    const meant = nearest(name, scope?.definitions.keys() ?? [], (each) => each);
    return this.fault(
      tag.at("name"),
      `Nothing is defined as ${quoted(name)}.${meant ? ` Did you mean "${meant}"?` : ""}`,
      { unresolved: "" },
    );
  }

  private defined(definition: Definition): Pattern {
    if (definition.pattern) return definition.pattern;
    const { bodies } = definition;
    const ways = new Set(bodies.flatMap(({ tag }) => tag.get("combine") ?? []));
    const second = bodies.filter(({ tag }) => !tag.attributes.has("combine")).at(1);
    if (second)
      this.fault(
        second.tag.at("name"),
        "This is defined twice, and does not say how to combine the two.",
      );
    if (ways.size > 1)
      this.fault(bodies[1].tag.at("name"), "This is combined both by choice and by interleave.");
    definition.isUnderWay = true;
    const parts = bodies.map(({ tag, place }) => this.group(tag, place));
    definition.isUnderWay = false;
    return (definition.pattern = ways.has("interleave")
      ? this.patterns.join("interleave", parts)
      : this.patterns.choice(parts));
  }
}

function nameOfBody(tag: Tag): string {
  return tag.name === "start" ? START : (tag.get("name") ?? "?");
}
