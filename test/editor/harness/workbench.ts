import { mkdirSync, readdirSync, readFileSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { CACHE } from "../../../scripts/folders.js";
import { until } from "./until.js";

/** The editor draws a space as a no-break space. */
const plain = (text) => text.replaceAll("\u00a0", " ");

/** Uses VS Code as a person does. Reading never waits: wrap it in `until` or `untilEqual`. */
export class Workbench {
  constructor(
    /** Playwright's page, for whatever is not here. */
    readonly page,
    /** The workspace's folder on disk. */
    readonly folder,
    /** The editor's profile. */
    readonly home,
  ) {}

  /** Presses keys one after the other: `press("Control+K", "X")`. */
  async press(...keys) {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  /** `delay` is the milliseconds for each key. */
  type(text, delay = 0) {
    return this.page.keyboard.type(text, { delay });
  }

  /** Opens the palette, and accepts the row labelled `label` once `text` finds it. */
  async #choose(text, label) {
    const input = this.page.locator(".quick-input-widget input[type=text]");
    const whole = new RegExp(`^${label.replace(/\W/g, "\\$&")}$`);
    const rows = (state = "") =>
      this.page.locator(`.quick-input-list .monaco-list-row${state} .label-name`, {
        hasText: whole,
      });
    // A pick lists what there is when it opens, so one that opened too early is opened again.
    await until(async () => {
      if (await input.isVisible()) await this.press("Escape");
      await this.press("F1");
      await input.fill(text, { timeout: 5000 });
      await rows().first().waitFor({ timeout: 5000 });
      // A longer label that was used lately may stand above it.
      for (let left = 10; left > 0 && !(await rows(".focused").count()); left--)
        await this.press("ArrowDown");
      await rows(".focused").waitFor({ timeout: 5000 });
      return true;
    });
    await this.press("Enter");
  }

  /** Runs a command by its whole title in the palette: `palette("XML: Minify")`. */
  palette(title) {
    return this.#choose(`>${title}`, title);
  }

  /** Opens a file of the workspace, and waits until it has the keyboard. */
  async open(name) {
    await this.#choose(name, basename(name));
    const editor = `.editor-instance .monaco-editor.focused[data-uri$="/${encodeURI(name)}"]`;
    await this.page.locator(editor).waitFor();
  }

  /** Waits until the server has answered for the active document, which its breadcrumbs show. */
  served() {
    const symbol = ".breadcrumbs-control .monaco-breadcrumb-item:not(.file, .folder)";
    return this.page.locator(`.editor-group-container.active ${symbol}`).first().waitFor();
  }

  /** Puts the cursor at a line and column, which count from 1. */
  async goTo(line, column = 1) {
    await this.press("F1");
    await this.page.locator(".quick-input-widget input[type=text]").fill(`:${line}:${column}`);
    await this.page
      .locator(".quick-input-list")
      .getByText(new RegExp(`go to line ${line}`, "i"))
      .waitFor();
    await this.press("Enter");
    await this.page.locator(".editor-instance .monaco-editor.focused").waitFor();
  }

  /** The text of each visible element that a CSS selector finds. */
  async texts(selector) {
    return (await this.page.locator(`${selector} >> visible=true`).allInnerTexts()).map(plain);
  }

  /** The lines that the active editor shows, joined. */
  async text() {
    const lines = this.page.locator(".editor-group-container.active .editor-instance .view-line");
    const rows = await lines.evaluateAll((all) =>
      all.map((line) => ({ top: line.offsetTop, text: line.textContent })),
    );
    rows.sort((a, b) => a.top - b.top);
    // An empty line is drawn as nothing or as one space, depending on the browser.
    return rows.map(({ text }) => plain(text).replace(/^ $/, "")).join("\n");
  }

  /** Such as "Ln 3, Col 5 (12 selected)". */
  async cursor() {
    return (await this.texts('[id="status.editor.selection"]'))[0]?.trim();
  }

  /** The labels in the open quick pick. */
  picks() {
    return this.texts(".quick-input-list .label-name");
  }

  notifications() {
    return this.texts(".notification-list-item-message");
  }

  /** A workspace file as it is on disk. */
  saved(name) {
    return readFileSync(join(this.folder, name), "utf8");
  }

  /** All that the extension hosts and their extensions have logged. */
  logs() {
    const folder = join(this.home, "logs");
    const names = readdirSync(folder, { recursive: true }).filter((name) =>
      /exthost.*\.log$/.test(name),
    );
    return names.map((name) => readFileSync(join(folder, name), "utf8")).join("");
  }

  /** Switches between the light and the dark theme. */
  async theme(kind: "light" | "dark") {
    const workbench = this.page.locator(`.monaco-workbench.${kind === "dark" ? "vs-dark" : "vs"}`);
    if (await workbench.count()) return;
    await this.palette("Preferences: Toggle between Light/Dark Themes");
    await workbench.waitFor();
  }

  /** Saves a PNG. A relative path starts at .cache/screenshots. */
  async screenshot(name) {
    const path = resolve(CACHE, "screenshots", name);
    mkdirSync(dirname(path), { recursive: true });
    await this.page.screenshot({ path, animations: "disabled" });
    return path;
  }
}
