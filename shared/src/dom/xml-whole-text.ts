// What XPath gives for a text in several pieces. It reads as one, and the first change makes it one.

import { sourceOf } from "#core/print";
import { Id, type NodeId } from "#core/tree";
import { nodeValue } from "#core/xpath/model";
import { isSplitText, joinText, siblingsOfText } from "./edit/whole-text.js";
import { stringOf } from "./markup/from-values.js";
import type { EditableStore, Wrap } from "./store/editable-store.js";
import type { XmlValue } from "./types.js";
import type { XmlNode } from "./xml-node.js";

interface WholeTexts {
  readonly startingAt: (first: XmlNode) => XmlNode;
  readonly isWholeText: (node: XmlNode) => boolean;
  /** The one node that a change applies to. */
  readonly joined: (node: XmlNode) => XmlNode;
}

/** The base class is handed in, as its own module needs the subclass. @internal */
export function defineWholeTexts(Base: typeof XmlNode, wrap: Wrap<XmlNode>): WholeTexts {
  class WholeText extends Base {
    declare first: XmlNode;

    override get text(): string {
      return nodeValue(this.editable.store, this.nodeId);
    }
    override set text(value: XmlValue) {
      this.first = joinText(this.first, stringOf(value), wrap);
    }

    override get rawText(): string {
      return this.toSource();
    }

    override get nextSibling(): XmlNode | null {
      const { store } = this.editable;
      const next = store.nextSibling(siblingsOfText(store, this.nodeId).at(-1) as NodeId);
      return next === Id.None ? null : wrap(this.editable, next);
    }

    override clone(): XmlNode {
      return new Base("TEXT", this.text);
    }

    override toString(): string {
      return this.toSource();
    }

    override toSource(): string {
      const { store } = this.editable;
      return siblingsOfText(store, this.nodeId)
        .map((each) => sourceOf(store, each))
        .join("");
    }
  }

  const known = new WeakMap<XmlNode, WholeText>();
  return {
    startingAt(first) {
      // The constructor would bind it as the piece's own handle.
      const whole =
        known.get(first) ??
        (Object.create(WholeText.prototype, {
          first: { value: first, writable: true },
          editable: { get: (): EditableStore => whole.first.editable },
          nodeId: { get: (): NodeId => whole.first.nodeId },
        }) as WholeText);
      known.set(first, whole);
      return whole;
    },
    isWholeText: (node) => node instanceof WholeText,
    joined(node) {
      if (!(node instanceof WholeText)) return node;
      if (isSplitText(node.editable.store, node.nodeId))
        node.first = joinText(node.first, node.text, wrap);
      return node.first;
    },
  };
}
