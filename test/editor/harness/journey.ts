import { join } from "node:path";
import { installExtension, startCodeServer } from "../../../scripts/code-server.js";
import { temporaryFolder, writeFiles } from "../../../scripts/folders.js";
import { packVsix } from "../../../scripts/vsix.js";
import { openPage } from "./browser.js";
import { serveExtension } from "./web-host.js";
import { Workbench } from "./workbench.js";

export { until, untilEqual } from "./until.js";

export interface Setup {
  /** The workspace: relative paths and their content. */
  files?: Record<string, unknown>;
  /** The user's settings. */
  settings?: Record<string, unknown>;
  /** "web" runs the browser entry in the web extension host. */
  host?: "node" | "web";
  /** Leaves the workspace untrusted. */
  restricted?: boolean;
  viewport?: { width: number; height: number };
}

let installed;

/** Runs `steps` in a new editor that has the packed .vsix, and nothing left by another run. */
export async function withEditor(setup: Setup, steps: (editor: Workbench) => Promise<void>) {
  const { files = {}, settings, host, restricted, viewport } = setup;
  installed ??= installExtension(packVsix(temporaryFolder()));
  const folder = writeFiles(join(temporaryFolder(), "workspace"), files);
  const web = host === "web" ? await serveExtension(installed) : undefined;
  const extensions = web ? undefined : installed;
  const server = await startCodeServer({ extensions, settings, restricted });
  const { page, close } = await openPage(viewport && { viewport });
  try {
    await page.goto(server.urlOf(folder));
    await page.locator(".explorer-folders-view").waitFor();
    const editor = new Workbench(page, folder, server.home);
    if (web) {
      await editor.palette("Developer: Install Extension from Location...");
      // Through code-server's proxy, since the workbench may only fetch from its own origin.
      const location = `http://${server.host}/proxy/${web.port}`;
      await page.getByPlaceholder("Location of the web extension").fill(location);
      await page.locator(".quick-input-action").getByText("Install").click();
    }
    if (restricted) await page.locator('[id^="status.workspaceTrust"]').waitFor();
    await steps(editor);
  } finally {
    await close();
    await server.stop();
    web?.stop();
  }
}

/** A test that uses the editor by keyboard. A failure leaves a screenshot. */
export function journey(title, setup: Setup, steps: (editor: Workbench) => Promise<void>) {
  it(title, () =>
    withEditor(setup, async (editor) => {
      try {
        await steps(editor);
      } catch (error) {
        const name = `failed-${title.replace(/\W+/g, "-")}.png`;
        console.log(`See ${await editor.screenshot(name).catch(() => "no screenshot")}`);
        throw error;
      }
    }),
  );
}
