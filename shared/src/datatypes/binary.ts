export function parseHex(text: string): Uint8Array | undefined {
  if (text.length % 2 !== 0 || /[^\da-f]/i.test(text)) return undefined;
  return new Uint8Array(text.length / 2).map((_, at) =>
    parseInt(text.slice(at * 2, at * 2 + 2), 16),
  );
}

export function hexOf(bytes: Uint8Array): string {
  const digits = new Uint8Array(bytes.length * 2).map((_, at) =>
    "0123456789ABCDEF".charCodeAt(at % 2 === 0 ? bytes[at >> 1] >> 4 : bytes[at >> 1] & 15),
  );
  return new TextDecoder().decode(digits);
}

export function parseBase64(spaced: string): Uint8Array | undefined {
  const text = spaced.replaceAll(" ", "");
  // The bits that the padding leaves over must be zero.
  const body = text.replace(/(?:[AQgw]==|[AEIMQUYcgkosw048]=)$/, "");
  if (text.length % 4 !== 0 || /[^A-Za-z\d+/]/.test(body)) return undefined;
  const binary = atob(text);
  return new Uint8Array(binary.length).map((_, at) => binary.charCodeAt(at));
}

export function base64Of(bytes: Uint8Array): string {
  let binary = "";
  // In pieces, because each byte becomes an argument.
  for (let at = 0; at < bytes.length; at += 8192)
    binary += String.fromCharCode(...bytes.subarray(at, at + 8192));
  return btoa(binary);
}

export function compareBytes(one: Uint8Array, other: Uint8Array): number {
  const length = Math.min(one.length, other.length);
  for (let at = 0; at < length; at++)
    if (one[at] !== other[at]) return Math.sign(one[at] - other[at]);
  return Math.sign(one.length - other.length);
}
