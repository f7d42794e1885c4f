import { Id } from "./kinds.js";

/** An index into a `NameTable`. Two nodes of one store have the same name if their ids are equal. */
export type NameId = number;

/** Random, so that a document cannot be written to make all its names collide. */
const HASH_SEED = (Math.random() * 0x3fffffff) | 0;

/** FNV-1a. */
function hashOf(text: string, start: number, end: number): number {
  let hash = HASH_SEED;
  for (let at = start; at < end; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return hash;
}

/**
 * The distinct names of a store. This is a hash table of our own because a `Map` needs a string
 * as its key, and slicing one for every tag would be most of the parser's allocation.
 */
export class NameTable {
  private readonly texts: string[] = [];
  private readonly hashes: number[] = [];
  private readonly prefixes: NameId[] = [];
  /** Open addressing. A slot holds a name's id plus one, or 0 while it is free. */
  private slots = new Int32Array(16);

  get count(): number {
    return this.texts.length;
  }

  text(name: NameId): string {
    return this.texts[name];
  }

  /** The part before the colon, itself a name of this table, or `Id.None`. */
  prefix(name: NameId): NameId {
    return this.prefixes[name];
  }

  prefixText(name: NameId): string {
    const prefix = this.prefixes[name];
    return prefix === Id.None ? "" : this.texts[prefix];
  }

  localText(name: NameId): string {
    const prefix = this.prefixes[name];
    const text = this.texts[name];
    return prefix === Id.None ? text : text.slice(this.texts[prefix].length + 1);
  }

  /** The id of a name, or `Id.None` if the store has never held it. */
  find(text: string): NameId {
    return this.slots[this.slotOf(text, 0, text.length, hashOf(text, 0, text.length))] - 1;
  }

  intern(text: string): NameId {
    return this.internSlice(text, 0, text.length);
  }

  internSlice(source: string, start: number, end: number): NameId {
    const hash = hashOf(source, start, end);
    const known = this.slots[this.slotOf(source, start, end, hash)] - 1;
    return known !== Id.None ? known : this.add(source.slice(start, end), hash);
  }

  private slotOf(source: string, start: number, end: number, hash: number): number {
    const mask = this.slots.length - 1;
    for (let slot = (hash ^ (hash >>> 15)) & mask; ; slot = (slot + 1) & mask) {
      const name = this.slots[slot] - 1;
      if (name === Id.None) return slot;
      const text = this.texts[name];
      if (text.length === end - start && standsAt(text, source, start)) return slot;
    }
  }

  private add(text: string, hash: number): NameId {
    const colon = text.indexOf(":");
    const prefix =
      colon > 0 && colon < text.length - 1 ? this.internSlice(text, 0, colon) : Id.None;
    const name = this.texts.push(text) - 1;
    this.hashes.push(hash);
    this.prefixes.push(prefix);
    if (this.count * 4 > this.slots.length) {
      this.slots = new Int32Array(this.slots.length * 4);
      for (let other = 0; other < name; other++) this.place(other);
    }
    this.place(name);
    return name;
  }

  private place(name: NameId): void {
    const text = this.texts[name];
    this.slots[this.slotOf(text, 0, text.length, this.hashes[name])] = name + 1;
  }
}

/** `source.startsWith(text, at)`, but inlined: the built-in's call costs more than a short name. */
export function standsAt(text: string, source: string, at: number): boolean {
  for (let index = 0; index < text.length; index++) {
    if (text.charCodeAt(index) !== source.charCodeAt(at + index)) return false;
  }
  return true;
}
