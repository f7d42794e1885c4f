// Runs contenders by turns, so that a noisy stretch slows them all alike.

import { fork } from "node:child_process";
import { join } from "node:path";

/** Seconds that one run may take before its contender is out of the race. */
export const PATIENCE = 20;
const WARM_UP_MS = 300;

export const median = (values) => [...values].sort((a, b) => a - b)[values.length >> 1];

export class Contender {
  #child;

  constructor(
    readonly name: string,
    readonly path: string,
  ) {}

  /** The reply, or `undefined` if the process ran out of time or memory. */
  async run(job) {
    if (!this.#child) {
      const options = { execArgv: ["--expose-gc"], stdio: ["ignore", "ignore", "ignore", "ipc"] };
      this.#child = fork(join(__dirname, "contender.mjs"), [this.name, this.path], options);
      if (!(await this.#reply())) throw new Error(`${this.name} did not start.`);
    }
    this.#child.send(job);
    return this.#reply();
  }

  stop() {
    this.#child?.kill("SIGKILL");
    this.#child = undefined;
  }

  #reply() {
    const child = this.#child;
    return new Promise((resolve) => {
      const finish = (reply) => {
        clearTimeout(timer);
        child.removeAllListeners("exit").removeAllListeners("message");
        if (!reply) this.stop();
        resolve(reply);
      };
      const timer = setTimeout(finish, PATIENCE * 1000);
      child.once("message", finish).once("exit", () => finish(undefined));
    });
  }
}

/** Each contender's median time in milliseconds, once their answers agree. One that fails has none. */
export async function race(contenders, job, rounds) {
  const times = new Map();
  const answers = new Map();
  for (const contender of contenders) {
    const first = await contender.run({ ...job, wantsAnswer: true });
    if (!first) continue;
    answers.set(contender.name, first.answer);
    // Against a run of seconds, neither warming up nor noise changes the picture.
    times.set(contender, first.time > 3000 ? [first.time] : []);
    const until = performance.now() + WARM_UP_MS;
    while (first.time <= 3000 && performance.now() < until) await contender.run(job);
  }
  if (new Set(answers.values()).size > 1) {
    throw new Error(
      `The answers to ${JSON.stringify(job)} differ: ${JSON.stringify([...answers])}`,
    );
  }
  const quick = [...times].filter(([, taken]) => taken.length === 0);
  for (let round = 0; round < rounds; round++) {
    for (const [contender, taken] of quick)
      taken.push((await contender.run(job))?.time ?? Infinity);
  }
  return Object.fromEntries([...times].map(([{ name }, taken]) => [name, median(taken)]));
}
