import { Recent } from "./recent.js";
import type { Answer, Request, Resolve } from "./resolve.js";
import type { SchemaFile } from "./schema-file.js";

const GATHERINGS_KEPT = 16;

interface Gathering<Value> {
  readonly value: Value;
  readonly entries: readonly SchemaFile[];
  readonly answers: ReadonlyMap<Request, Answer>;
  /** One such function always gives the same answers, so it need not be asked again. */
  confirmedBy: Resolve;
}

/** Keeps what was made from several files for as long as each request gets the same answer. */
export class Gatherings<Value> {
  private readonly known = new Recent<string, Gathering<Value>>(GATHERINGS_KEPT);
  private queue: Promise<unknown> = Promise.resolve();

  /** `gather` starts from the files in `entries`, and gets any others through its argument. */
  get(
    key: string,
    entries: readonly SchemaFile[],
    resolve: Resolve,
    gather: (resolve: Resolve) => Promise<Value>,
  ): Promise<Value> {
    // One at a time, so that documents which open together share one value.
    const result = this.queue.then(async () => {
      const known = this.known.get(key);
      if (known && (await holds(known, entries, resolve))) {
        known.confirmedBy = resolve;
        return known.value;
      }
      const answers = new Map<Request, Answer>();
      const value = await gather(async (request) => {
        const answer = await resolve(request);
        answers.set(request, answer);
        return answer;
      });
      this.known.set(key, { value, entries, answers, confirmedBy: resolve });
      return value;
    });
    this.queue = result.catch(() => undefined);
    return result;
  }
}

async function holds(
  known: Gathering<unknown>,
  entries: readonly SchemaFile[],
  resolve: Resolve,
): Promise<boolean> {
  if (entries.some((file, at) => file !== known.entries[at])) return false;
  if (known.confirmedBy === resolve) return true;
  const checks = [...known.answers].map(
    async ([request, answer]) => (await resolve(request)) === answer,
  );
  return (await Promise.all(checks)).every(Boolean);
}
