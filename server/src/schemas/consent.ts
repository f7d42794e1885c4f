// What the user has allowed, and the downloads that this leads to.

import type { Downloads, Permission } from "../host/platform.js";

export type { Permission };

/** Milliseconds for which a download that has failed is not tried again. */
const PAUSE = 5 * 60_000;
/** What one schema may bring with it. */
const MOST_FILES = 300;
const MOST_BYTES = 128 * 1024 * 1024;
const AT_ONCE = 6;

/** Each of `hosts` is a name or an address, with a port or for any. */
export function namesHost(hosts: readonly string[], { hostname, port, protocol }: URL): boolean {
  const own = [hostname, `${hostname}:${port || (protocol === "https:" ? 443 : 80)}`];
  return hosts.some((host) => own.includes(host.toLowerCase()));
}

/** For all the rounds that one document's schema takes. */
export class Budget {
  files = MOST_FILES;
  bytes = MOST_BYTES;
}

export class Fetcher {
  private readonly failed = new Map<string, { readonly message: string; readonly at: number }>();
  private readonly underWay = new Map<string, Promise<void>>();

  constructor(private readonly downloads: Downloads) {}

  /** Why each of the recent failures happened, by URL. */
  get failures(): Record<string, string> {
    return Object.fromEntries([...this.failed].map(([url, { message }]) => [url, message]));
  }

  /** Those that are allowed, and have not just failed. */
  due(wanted: readonly string[], permission: Permission): string[] {
    const isAllowed = (url: string): boolean =>
      permission.isAnyPublic === true || namesHost(permission.hosts, new URL(url));
    return wanted.filter(
      (url) => isAllowed(url) && Date.now() - (this.failed.get(url)?.at ?? -Infinity) > PAUSE,
    );
  }

  forgetFailures(): void {
    this.failed.clear();
  }

  /** It never rejects. What goes wrong is in `failures`. */
  async bring(
    urls: readonly string[],
    permission: Permission,
    budget: Budget,
    onStart: (url: string) => void,
  ): Promise<void> {
    const pending = [...urls];
    const work = async (): Promise<void> => {
      for (let url = pending.shift(); url !== undefined; url = pending.shift()) {
        onStart(url);
        const download = this.underWay.get(url) ?? this.bringOne(url, permission, budget);
        this.underWay.set(url, download);
        await download;
        this.underWay.delete(url);
      }
    };
    await Promise.all(Array.from({ length: AT_ONCE }, work));
  }

  /** Fetches all that is cached again, each from a host that was allowed for it. A failure keeps the old copy. */
  async refresh(proxy: Permission["proxy"], onStart: (url: string) => void): Promise<string[]> {
    const urls = await this.downloads.urls();
    this.failed.clear();
    const hosts = urls.map((url) => new URL(url).host);
    await this.bring(urls, { hosts, proxy }, { files: Infinity, bytes: Infinity }, onStart);
    return urls;
  }

  private async bringOne(url: string, permission: Permission, budget: Budget): Promise<void> {
    try {
      if (--budget.files < 0 || budget.bytes < 0)
        throw new Error(
          `One schema may bring no more than ${MOST_FILES} files or ${MOST_BYTES} bytes.`,
        );
      const size = await this.downloads.fetch(url, permission);
      budget.bytes -= size;
      this.failed.delete(url);
    } catch (error) {
      this.failed.set(url, { message: (error as Error).message, at: Date.now() });
    }
  }
}
