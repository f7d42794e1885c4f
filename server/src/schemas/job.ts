// What passes between the server and the validation worker. The worker reads no file itself, so
// that the rules on what may be read hold in one place.

import type { LookUp, Refusal } from "#core/schema";
import type { Limits } from "#core/tree";
import type { Section } from "../host/section.js";

/** All that decides how one document is validated. Every URI is canonical. */
export interface Task extends LookUp {
  readonly catalogs: readonly string[];
  /** The workspace's folders, or the working one. */
  readonly homes: readonly string[];
  readonly limits: Limits;
  /** A sentence on how to map a schema's URL to a local file. */
  readonly remedy: string;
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
  readonly text: string;
}

export type Question =
  /** `known` is the edition that the worker has. */
  | { readonly file: string; readonly known?: number }
  | { readonly list: string }
  | { readonly read: string };

/** The answer about a `file`. The text is left out if the worker has it. */
export type Edition = Refusal | { readonly edition: number; readonly text?: string };
