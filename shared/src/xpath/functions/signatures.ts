// Apart from library.ts, so that the package's declarations do not lead to those of big.js.

import { library } from "./library.js";

export function functionSignatures(): { readonly name: string; readonly signature: string }[] {
  return [...library().values()].map(({ name, signature }) => ({ name, signature }));
}
