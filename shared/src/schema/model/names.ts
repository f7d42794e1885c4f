/** An expanded name. A DTD knows no namespaces, so there `local` is the name as written. */
export interface Name {
  readonly uri: string;
  readonly local: string;
  /** Equal names have equal keys. */
  readonly key: string;
}

export function keyOf(uri: string, local: string): string {
  return uri === "" ? local : `{${uri}}${local}`;
}

export function nameOf(uri: string, local: string): Name {
  return { uri, local, key: keyOf(uri, local) };
}
