import { chromium } from "playwright-core";
import { findOnPath, run } from "../../../scripts/programs.js";
import { PATIENCE } from "./until.js";

/** Where there is none, root on Debian gets one from apt. Anyone else is told what to do. */
export function findChromium() {
  const names = ["chromium", "chromium-browser", "google-chrome"];
  const found = process.env.XYLEM_CHROMIUM ?? findOnPath(...names);
  if (found) return found;
  if (process.getuid?.() !== 0 || !findOnPath("apt-get")) {
    throw new Error("Install Chromium, or set XYLEM_CHROMIUM to its path or to Chrome's.");
  }
  console.log("Installing Chromium.");
  const env = { ...process.env, DEBIAN_FRONTEND: "noninteractive" };
  run("apt-get", ["update"], { env });
  run("apt-get", ["install", "-y", "-qq", "chromium"], { env, maxBuffer: Infinity });
  return findOnPath(...names);
}

/** A page in a new headless browser that can reach only this machine's loopback address. */
export async function openPage(options = {}) {
  const browser = await chromium.launch({
    executablePath: findChromium(),
    args: [
      "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
      "--no-proxy-server",
      "--disable-gpu",
      "--disable-quic",
    ],
  });
  const page = await browser.newPage({
    viewport: { width: 1200, height: 750 },
    permissions: ["clipboard-read", "clipboard-write"],
    // The workbench refuses to start in some locales, such as "en-US@posix".
    locale: "en-US",
    ...options,
  });
  page.setDefaultTimeout(PATIENCE);
  return { page, close: () => browser.close() };
}
