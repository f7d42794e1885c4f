// The files that rules read with `doc()` and its kin. A rule cannot wait for one, so the rules run
// again once those that they asked for have come.

import type { Store } from "#core/tree";
import type { Resources } from "#core/xpath/model";
import type { Answer, Resolve } from "../files/resolve.js";
import { SchemaFile } from "../files/schema-file.js";

const UNREAD = { refusal: "" };

export class RuleFiles implements Resources {
  private readonly answers = new Map<string, Answer>();
  private readonly wanted = new Set<string>();

  constructor(private readonly resolve: Resolve) {}

  document(uri: string): Store | typeof UNREAD {
    const parsed = this.file(uri)?.parsed;
    return parsed?.problems.length === 0 ? parsed.store : UNREAD;
  }

  text(uri: string): string | typeof UNREAD {
    return this.file(uri)?.text ?? UNREAD;
  }

  list(): typeof UNREAD {
    return UNREAD;
  }

  /** Whether any file was lacking. */
  async catchUp(): Promise<boolean> {
    const uris = [...this.wanted];
    this.wanted.clear();
    for (const uri of uris)
      this.answers.set(uri, await this.resolve({ location: uri, base: uri, isContent: true }));
    return uris.length > 0;
  }

  private file(uri: string): SchemaFile | undefined {
    const answer = this.answers.get(uri);
    if (!answer) this.wanted.add(uri);
    return answer instanceof SchemaFile ? answer : undefined;
  }
}
