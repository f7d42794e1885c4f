// A store to text, laid out or as it was written.

export { Content, ContentKinds } from "./content-kinds.js";
export { printChunks, printNode, printSelection } from "./printer.js";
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
