import { ESCAPE_REQUEST, UNESCAPE_REQUEST, type TextsParams } from "#core/protocol";
import { decodeReferences, PREDEFINED_ENTITIES } from "#core/tree";
import type { Feature } from "../host/feature.js";

const REFERENCES = new Map([...PREDEFINED_ENTITIES].map(([name, text]) => [text, `&${name};`]));

/** By default all five special characters, so that the result is safe in text and in any value. */
export function escapeXml(text: string, special = /[<>&'"]/g): string {
  return text.replace(special, (character) => REFERENCES.get(character) ?? character);
}

export const escaping: Feature = ({ connection }) => {
  connection.onRequest(ESCAPE_REQUEST, ({ texts }: TextsParams) =>
    texts.map((text) => escapeXml(text)),
  );
  connection.onRequest(UNESCAPE_REQUEST, ({ texts }: TextsParams) => texts.map(decodeReferences));
  return {};
};
