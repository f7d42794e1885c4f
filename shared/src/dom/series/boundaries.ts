// Finds where top-level nodes end in a series of them, so that each can be parsed on its own.
// It goes one character at a time and never looks back, so a piece of text may end anywhere.

import { Char, Id } from "#core/tree";

const HYPHEN = 0x2d;

const enum State {
  Text,
  /** After `<`. */
  Opened,
  /** After `<!`. */
  Bang,
  StartTag,
  EndTag,
  /** In a DOCTYPE, or in a declaration of its internal subset. */
  Declaration,
  Quoted,
  /** In a comment, a CDATA section or an instruction. */
  Delimited,
}

export class BoundaryScanner {
  /** Whether the node that ended last was an element. */
  endedElement = false;
  private state = State.Text;
  private depth = 0;
  private isInSubset = false;
  private beforeQuote = State.Text;
  /** The closing quote, or the character of which `needed` must come before the closing `>`. */
  private closer = 0;
  private needed = 0;
  /** How many of `closer`, or in a start tag of `/`, have just been seen. */
  private seen = 0;

  /** The offset after the next top-level markup, or `Id.None` if it goes on beyond `text`. */
  nextEnd(text: string, from: number): number {
    for (let at = from; at < text.length; at++) {
      const { state } = this;
      this.advance(text.charCodeAt(at));
      if (state === State.Text || this.state !== State.Text) continue;
      this.endedElement = state === State.StartTag || state === State.EndTag;
      if (this.depth === 0 && !this.isInSubset) return at + 1;
    }
    return Id.None;
  }

  private advance(code: number): void {
    switch (this.state) {
      case State.Text:
        if (code === Char.LESS_THAN) this.state = State.Opened;
        else if (code === Char.RIGHT_BRACKET && this.isInSubset) this.setSubset(false);
        break;
      case State.Opened:
        this.seen = 0;
        if (code === Char.QUESTION) this.delimit(Char.QUESTION, 1);
        else if (code === Char.EXCLAMATION) this.state = State.Bang;
        else this.state = code === Char.SLASH ? State.EndTag : State.StartTag;
        break;
      case State.Bang:
        // The second hyphen of "<!--" is still to come, and is no part of "-->".
        if (code === HYPHEN) this.delimit(HYPHEN, 2, -1);
        else if (code === Char.LEFT_BRACKET) this.delimit(Char.RIGHT_BRACKET, 2);
        else this.state = State.Declaration;
        break;
      case State.Quoted:
        if (code === this.closer) this.state = this.beforeQuote;
        break;
      case State.Delimited:
        if (code === Char.GREATER_THAN && this.seen >= this.needed) this.state = State.Text;
        this.seen = code === this.closer ? this.seen + 1 : 0;
        break;
      default:
        this.advanceInTag(code);
    }
  }

  private advanceInTag(code: number): void {
    if (code === Char.QUOTE || code === Char.APOSTROPHE) {
      this.closer = code;
      this.beforeQuote = this.state;
      this.state = State.Quoted;
    } else if (code === Char.GREATER_THAN) {
      if (this.state === State.StartTag && this.seen === 0) this.depth++;
      if (this.state === State.EndTag && this.depth > 0) this.depth--;
      this.state = State.Text;
    } else if (code === Char.LEFT_BRACKET && this.state === State.Declaration) {
      this.setSubset(true);
    }
    this.seen = code === Char.SLASH ? 1 : 0;
  }

  private delimit(closer: number, needed: number, seen = 0): void {
    this.state = State.Delimited;
    this.closer = closer;
    this.needed = needed;
    this.seen = seen;
  }

  private setSubset(isInSubset: boolean): void {
    this.isInSubset = isInSubset;
    this.state = isInSubset ? State.Text : State.Declaration;
  }
}

const DECLARATION = /\uFEFF?<\?xml\s/y;

export function startsDeclaration(text: string, at: number): boolean {
  DECLARATION.lastIndex = at;
  return DECLARATION.test(text);
}
