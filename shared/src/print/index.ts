// A store to text, laid out or as it was written.

export { Content, ContentKinds, isCharacterData } from "./content-kinds.js";
export { linesLeftInText, printChunks, printNode, printSelection } from "./print.js";
export { strayText } from "./prose/stray-text.js";
export {
  defaultOf,
  expectationOf,
  FORMAT_SETTINGS,
  resolveStyle,
  SETTING_NAMES,
  type Setting,
} from "./settings.js";
export { sourceOf } from "./source.js";
export type { FormatStyle } from "./style.js";
