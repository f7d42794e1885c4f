/** A character as messages name it, such as `U+20AC`. The character itself may not be printable. */
export function describeCharacter(character: string): string {
  return `U+${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0")}`;
}
