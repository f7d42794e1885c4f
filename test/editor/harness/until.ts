import assert from "node:assert/strict";

/** Long, because only a failing test waits that long and a busy machine must not fail one. */
export const PATIENCE = 60_000;

/** Calls `look` until it gives a truthy value without throwing, and resolves to that value. */
export async function until(look) {
  const deadline = Date.now() + PATIENCE;
  for (;;) {
    let failure;
    try {
      const value = await look();
      if (value) return value;
    } catch (error) {
      failure = error;
    }
    if (Date.now() > deadline) throw failure ?? new Error(`Waited in vain for ${look}`);
    await new Promise((resolve) => setTimeout(resolve, 100));
  }
}

/** Waits until `look` gives `expected`. A failure shows the difference. */
export function untilEqual(look, expected) {
  return until(async () => {
    assert.deepEqual(await look(), expected);
    return true;
  });
}
