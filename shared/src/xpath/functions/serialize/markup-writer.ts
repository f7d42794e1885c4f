// The XML, XHTML and HTML methods. They write the data model, and not the source as the printer does.

import type { NodeId } from "#core/tree";
import { joined } from "../../values/limits.js";
import type { Tree } from "../../values/tree.js";
import { escapeText, escapeValue, reference } from "../markup.js";
import { escapeHtmlUri } from "../strings.js";
import type { Parameters } from "./parameters.js";

const XHTML = "http://www.w3.org/1999/xhtml";

const words = (list: string): ReadonlySet<string> => new Set(list.split(" "));
const VOID = words(
  "area base basefont br col embed frame hr img input isindex keygen link meta param source track wbr",
);
const RAW = words("script style");
const KEEPS_SPACE = words("pre script style textarea title");
const INLINE = words(
  "a abbr b bdi bdo br button cite code del dfn em i img input ins kbd label mark q s samp select small span strong sub sup textarea time u var",
);
const BOOLEANS = words(
  "checked compact declare defer disabled ismap multiple nohref noresize noshade nowrap readonly selected",
);
const URIS = words(
  "action background cite classid codebase data formaction href longdesc poster profile src usemap",
);

export class MarkupWriter {
  private readonly lacking: RegExp;

  constructor(
    private readonly parameters: Parameters,
    private readonly method: string,
  ) {
    this.lacking = parameters.lacking;
  }

  text(text: string, escape = escapeText): string {
    return this.parameters.written(text, (plain) => escape(plain).replace(this.lacking, reference));
  }

  /** The declaration and the DOCTYPE, for a root of this name. */
  prolog(root: string | undefined): string {
    const { flags, texts } = this.parameters;
    const [system, publicId, standalone] = [
      texts.get("doctype-system"),
      texts.get("doctype-public"),
      flags.get("standalone"),
    ];
    const parts: string[] = [];
    if (this.method !== "html" && flags.get("omit-xml-declaration") === false) {
      const own = standalone === undefined ? "" : ` standalone="${standalone ? "yes" : "no"}"`;
      parts.push(
        `<?xml version="${texts.get("version") ?? "1.0"}" encoding="${texts.get("encoding") ?? "UTF-8"}"${own}?>`,
      );
    }
    const id =
      publicId && (system || this.method === "html")
        ? ` PUBLIC "${publicId}"`
        : system
          ? " SYSTEM"
          : "";
    const isHtml5 =
      this.method !== "xml" &&
      root?.toLowerCase() === "html" &&
      Number(
        texts.get("html-version") ?? (this.method === "html" ? (texts.get("version") ?? 5) : 0),
      ) >= 5;
    if (root !== undefined && (id || isHtml5))
      parts.push(`<!DOCTYPE ${root}${id}${system ? ` "${system}"` : ""}>`);
    return parts.map((part) => part + (flags.get("indent") ? "\n" : "")).join("");
  }

  /** `margin` is the indentation of its line, or `undefined` where none may be added. */
  node(
    tree: Tree,
    id: NodeId,
    margin: string | undefined,
    outer: ReadonlyMap<string, string> = new Map(),
  ): string {
    const value = (): string => tree.valueOf(id);
    switch (tree.kindOf(id)) {
      case "element":
        return this.element(tree, id, margin, outer);
      case "comment":
        return `<!--${value()}-->`;
      case "processing-instruction":
        return `<?${tree.nameOf(id)}${value() && " "}${value()}${this.method === "html" ? ">" : "?>"}`;
      case "document":
        return joined(tree.childrenOf(id).map((child) => this.node(tree, child, margin)));
      default:
        return this.text(value());
    }
  }

  /** The name in small letters, if it is an HTML element and that matters. */
  private htmlName(tree: Tree, id: NodeId): string {
    const isHtml =
      this.method !== "xml" &&
      (tree.uriOf(id) === XHTML || (this.method === "html" && tree.uriOf(id) === ""));
    return isHtml ? tree.localNameOf(id).toLowerCase() : "";
  }

  private isListed(list: string, tree: Tree, id: NodeId): boolean {
    return (
      this.parameters.names.get(list)?.includes(`{${tree.uriOf(id)}}${tree.localNameOf(id)}`) ??
      false
    );
  }

  private attribute(tree: Tree, id: NodeId, isHtml: boolean): string {
    const name = tree.nameOf(id);
    const isUri =
      isHtml &&
      URIS.has(name.toLowerCase()) &&
      this.parameters.flags.get("escape-uri-attributes") !== false;
    const value = isUri ? escapeHtmlUri(tree.valueOf(id).normalize()) : tree.valueOf(id);
    if (!isHtml || this.method !== "html") return ` ${name}="${this.text(value, escapeValue)}"`;
    if (BOOLEANS.has(name.toLowerCase()) && value.toLowerCase() === name.toLowerCase())
      return ` ${name}`;
    return ` ${name}="${this.text(value, (plain) => plain.replace(/"|&(?!\{)/g, reference))}"`;
  }

  private element(
    tree: Tree,
    id: NodeId,
    margin: string | undefined,
    outer: ReadonlyMap<string, string>,
  ): string {
    const [name, html, scope] = [tree.nameOf(id), this.htmlName(tree, id), tree.namespacesAt(id)];
    const attributes = tree.attributesOf(id);
    let tag = `<${name}${outer.has("") && !scope.has("") ? ' xmlns=""' : ""}`;
    for (const [prefix, uri] of scope)
      if (prefix !== "xml" && outer.get(prefix) !== uri)
        tag += ` xmlns${prefix && ":"}${prefix}="${escapeValue(uri)}"`;
    tag += attributes.map((each) => this.attribute(tree, each, html !== "")).join("");

    const addsType = html === "head" && this.parameters.flags.get("include-content-type") !== false;
    const isType = (child: NodeId): boolean =>
      this.htmlName(tree, child) === "meta" &&
      tree
        .attributesOf(child)
        .some((each) =>
          /^http-equiv=content-type$/i.test(`${tree.nameOf(each)}=${tree.valueOf(each).trim()}`),
        );
    const children = tree.childrenOf(id).filter((child) => !addsType || !isType(child));
    const emptyEnd = this.method === "html" ? ">" : " />";
    if (children.length === 0 && !addsType)
      return tag + (html === "" ? "/>" : VOID.has(html) ? emptyEnd : `></${name}>`);

    const isText = (child: NodeId): boolean => tree.kindOf(child) === "text";
    const keepsSpace =
      KEEPS_SPACE.has(html) ||
      this.isListed("suppress-indentation", tree, id) ||
      attributes.some(
        (each) => tree.nameOf(each) === "xml:space" && tree.valueOf(each) === "preserve",
      ) ||
      (children.every(isText) && children.length > 0) ||
      children.some((child) =>
        isText(child)
          ? /[^ \t\r\n]/.test(tree.valueOf(child))
          : INLINE.has(this.htmlName(tree, child)),
      );
    const inner = margin === undefined || keepsSpace ? undefined : `${margin}  `;
    const isHtmlText = html !== "" && this.method === "html";
    const parts = children.flatMap((child) => {
      if (!isText(child)) return this.node(tree, child, inner, scope);
      const text = tree.valueOf(child);
      if (inner !== undefined) return [];
      if (isHtmlText && RAW.has(html)) return text;
      const isCdata = !isHtmlText && this.isListed("cdata-section-elements", tree, id);
      return isCdata ? `<![CDATA[${text.replaceAll("]]>", "]]]]><![CDATA[>")}]]>` : this.text(text);
    });
    const { texts } = this.parameters;
    const type = `${texts.get("media-type") ?? "text/html"}; charset=${texts.get("encoding") ?? "UTF-8"}`;
    if (addsType)
      parts.unshift(`<meta http-equiv="Content-Type" content="${escapeValue(type)}"${emptyEnd}`);
    const content =
      inner === undefined ? joined(parts) : `\n${inner}${joined(parts, `\n${inner}`)}\n${margin}`;
    return `${tag}>${content}</${name}>`;
  }
}
