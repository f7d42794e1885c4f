// The README's pictures go into the .vsix, and with a palette they take less than half the room.

import { crc32, deflateSync } from "node:zlib";

const SIGNATURE = Buffer.from("89504e470d0a1a0a", "hex");
const EIGHT_BIT_PALETTE = [8, 3, 0, 0, 0];

const word = (value) => Buffer.from(value.toString(16).padStart(8, "0"), "hex");

function chunk(type, data) {
  const body = Buffer.concat([Buffer.from(type), data]);
  return Buffer.concat([word(data.length), body, word(crc32(body))]);
}

/** The browser decodes. Each pixel is one number, 0xRRGGBB. */
async function decode(png, page) {
  const { width, height, rgba } = await page.evaluate(async (base64) => {
    const image = await createImageBitmap(
      new Blob([Uint8Array.from(atob(base64), (c) => c.charCodeAt(0))]),
    );
    const { width, height } = image;
    const canvas = new OffscreenCanvas(width, height).getContext("2d");
    canvas.drawImage(image, 0, 0);
    return { width, height, rgba: canvas.getImageData(0, 0, width, height).data.join() };
  }, png.toString("base64"));
  const bytes = Buffer.from(rgba.split(","));
  const pixels = Array.from({ length: width * height }, (_, at) => bytes.readUIntBE(at * 4, 3));
  return { width, height, pixels };
}

const channels = (colour) => [colour >> 16, (colour >> 8) & 255, colour & 255];
const distance = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]);

/** Takes the commonest colours first. A rare one is left out if a similar one is there. */
function paletteOf(pixels) {
  const counts = new Map();
  for (const colour of pixels) counts.set(colour, (counts.get(colour) ?? 0) + 1);
  const palette = [];
  const indexOf = new Map();
  for (const [colour, count] of [...counts].sort((a, b) => b[1] - a[1])) {
    const distances = palette.map((entry) => distance(entry, channels(colour)));
    const least = Math.min(...distances);
    const isNew = palette.length < 256 && (least > 20 || count > 1000);
    indexOf.set(colour, isNew ? palette.push(channels(colour)) - 1 : distances.indexOf(least));
  }
  return { palette, indexOf };
}

export async function withPalette(png, page) {
  const { width, height, pixels } = await decode(png, page);
  const { palette, indexOf } = paletteOf(pixels);
  // Each row starts with its filter, where 0 is none.
  const rows = Buffer.alloc((width + 1) * height);
  pixels.forEach((colour, at) => (rows[at + Math.floor(at / width) + 1] = indexOf.get(colour)));
  return Buffer.concat([
    SIGNATURE,
    chunk("IHDR", Buffer.from([...word(width), ...word(height), ...EIGHT_BIT_PALETTE])),
    chunk("PLTE", Buffer.from(palette.flat())),
    chunk("IDAT", deflateSync(rows, { level: 9 })),
    chunk("IEND", Buffer.alloc(0)),
  ]);
}
