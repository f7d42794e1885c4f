// `npm run package`: writes the .vsix into the project's root.

import { statSync } from "node:fs";
import { ROOT } from "./folders.js";
import { packVsix } from "./vsix.js";

const vsix = packVsix(ROOT);
console.log(`Wrote ${vsix} (${Math.round(statSync(vsix).size / 1000)} kB).`);
