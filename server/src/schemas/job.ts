// What passes between the server and the validation worker. The worker reads no file itself, so
// that the rules on what may be read hold in one place.

import type { LookUp, Refusal, Request } from "#core/schema";
import type { Limits } from "#core/tree";
import type { Section } from "../host/section.js";

/** All that decides how one document is validated. Every URI is canonical. */
export interface Task extends LookUp {
  readonly catalogs: readonly string[];
  readonly limits: Limits;
  /** Sentences on how to name a local schema, and on how to get one from the web. */
  readonly advice: { readonly local: string; readonly remote: string };
  /** Why downloads have failed, by URL. */
  readonly failures: Readonly<Record<string, string>>;
}

/** From the section `validation` of the settings. */
export function choicesIn(section: Section): Pick<LookUp, "xsdVersion" | "group" | "phase"> {
  const text = (key: string): string | undefined => {
    const value = section.raw(key);
    return typeof value === "string" && value !== "" ? value : undefined;
  };
  return {
    xsdVersion: section.choice("xsdVersion", ["1.0", "1.1"]),
    group: text("group"),
    phase: text("phase"),
  };
}

export interface ValidationJob extends Task {
  /** Its ending says whether the text is a document. */
  readonly name: string;
  readonly text: string;
}

export type Question =
  /** `known` is the edition that the worker has. */
  | { readonly file: string; readonly known?: number }
  | { readonly request: Request; readonly home: string }
  | { readonly usersOf: string }
  | { readonly idsAround: string };

/** The answer about a `file`. The content is left out if the worker has it. */
export type Edition =
  | Refusal
  | {
      readonly edition: number;
      readonly content?: { readonly uri: string; readonly text: string; readonly copy?: string };
    };
