// Which addresses a download may reach.

import { BlockList, isIPv6 } from "node:net";

/** From IANA's registries of special addresses: all that is not the public internet. */
const SPECIAL =
  `0.0.0.0/8 10.0.0.0/8 100.64.0.0/10 127.0.0.0/8 169.254.0.0/16 172.16.0.0/12 192.0.0.0/24
  192.0.2.0/24 192.88.99.0/24 192.168.0.0/16 198.18.0.0/15 198.51.100.0/24 203.0.113.0/24 224.0.0.0/3`.split(
    /\s+/,
  );
const SPECIAL_V6 = ["2001::/23", "2001:db8::/32", "2002::/16", "3fff::/20"];

function listOf(ranges: readonly string[]): BlockList {
  const list = new BlockList();
  for (const [address, bits] of ranges.map((range) => range.split("/")))
    list.addSubnet(address, Number(bits), isIPv6(address) ? "ipv6" : "ipv4");
  return list;
}

const special = listOf([...SPECIAL, ...SPECIAL_V6]);
const globalV6 = listOf(["2000::/3"]);

export function isPublicAddress(address: string): boolean {
  if (!isIPv6(address)) return !special.check(address, "ipv4");
  // These stand for the IPv4 address in their last 32 bits.
  const [, high, low] =
    /^\[(?:::ffff|64:ff9b:):([\da-f]+):([\da-f]+)\]$/.exec(
      new URL(`http://[${address.replace(/%.*/, "")}]`).host,
    ) ?? [];
  const bytes = high
    ? [high, low].flatMap((half) => [parseInt(half, 16) >> 8, parseInt(half, 16) & 0xff])
    : undefined;
  return bytes
    ? isPublicAddress(bytes.join("."))
    : globalV6.check(address, "ipv6") && !special.check(address, "ipv6");
}
