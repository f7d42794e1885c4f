/** Control characters and text-direction overrides, with which a document could drive a terminal. */
// eslint-disable-next-line no-control-regex
const UNSAFE = /[\0-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]/g;

/** Shows each unsafe character as one harmless one, so that columns still line up. */
export function safe(text: string): string {
  return text.replace(UNSAFE, (character) => {
    const code = character.charCodeAt(0);
    return code < 0x20 ? String.fromCharCode(0x2400 + code) : "\uFFFD";
  });
}

/** The same, for a name that must stay on its line. */
export function safeLine(text: string): string {
  return safe(text).replaceAll("\n", "\u240A");
}
