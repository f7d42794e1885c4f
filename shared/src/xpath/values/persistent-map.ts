// A map that is never changed, and yet is cheap to add to. Its versions share one log of entries,
// and each sees the log up to its own length. Only adding to an older version has to copy.

import {
  contentOf,
  exactDecimal,
  identityOf,
  isMoment,
  Rank,
  rankOf,
  textOf,
  toDecimal,
  toDouble,
  typeOf,
  type DateTime,
  type Value,
} from "#core/datatypes";
import { spend } from "./limits.js";

type Hash = string | number;

interface Entry<Content> {
  readonly key: Value;
  readonly hash: Hash;
  /** `undefined` marks a removal. */
  readonly content: Content | undefined;
  readonly index: number;
  /** The entry before it with the same key. */
  readonly earlier: Entry<Content> | undefined;
}

interface Log<Content> {
  readonly entries: Entry<Content>[];
  readonly latest: Map<Hash, Entry<Content>>;
}

/** No XML text starts with this, so a value that is no text cannot be taken for one. */
const NO_TEXT = "\0";

/** Equal for two keys just if they are the same: https://www.w3.org/TR/xpath-functions-31/#func-same-key */
function hashOf(key: Value): Hash {
  if (typeof key === "number") return key;
  const text = textOf(key);
  if (text !== undefined) return text;
  const rank = rankOf(key);
  if (rank >= Rank.Float) return toDouble(key);
  if (rank !== Rank.None) {
    const [near, exact] = [toDouble(key), toDecimal(key)];
    return Number.isFinite(near) && exactDecimal(near).eq(exact) ? near : NO_TEXT + exact.toFixed();
  }
  const isLocal =
    isMoment(typeOf(key).primitive) && contentOf<DateTime>(key).timezone === undefined;
  return `${NO_TEXT}${isLocal ? "local " : ""}${identityOf(key, 0)}`;
}

export class PersistentMap<Content> {
  private constructor(
    private readonly log: Log<Content>,
    private readonly length: number,
    readonly size: number,
  ) {}

  static empty<Content>(): PersistentMap<Content> {
    return new PersistentMap<Content>({ entries: [], latest: new Map() }, 0, 0);
  }

  get(key: Value): Content | undefined {
    return this.find(hashOf(key))?.content;
  }

  /** With `undefined`, the key is removed. */
  with(key: Value, content: Content | undefined): PersistentMap<Content> {
    const { log, length, size } = this;
    const hash = hashOf(key);
    const earlier = this.find(hash);
    if (content === undefined && earlier?.content === undefined) return this;
    if (length < log.entries.length || length > size * 2 + 16)
      return this.copy().with(key, content);
    const entry = { key, hash, content, index: length, earlier };
    log.entries.push(entry);
    log.latest.set(hash, entry);
    spend(4);
    const growth = Number(content !== undefined) - Number(earlier?.content !== undefined);
    return new PersistentMap(log, length + 1, size + growth);
  }

  /** In the order in which the keys first came. */
  entries(): [Value, Content][] {
    const all: [Value, Content][] = [];
    for (let at = 0; at < this.length; at++) {
      const first = this.log.entries[at];
      const entry = first.earlier ? undefined : this.find(first.hash);
      if (entry?.content !== undefined) all.push([entry.key, entry.content]);
    }
    return all;
  }

  private find(hash: Hash): Entry<Content> | undefined {
    let entry = this.log.latest.get(hash);
    while (entry && entry.index >= this.length) entry = entry.earlier;
    return entry;
  }

  private copy(): PersistentMap<Content> {
    return this.entries().reduce(
      (map, [key, content]) => map.with(key, content),
      PersistentMap.empty<Content>(),
    );
  }
}
