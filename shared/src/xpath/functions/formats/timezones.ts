// Timezones in pictures of dates and times. Their names and rules come from `Intl`.

import { minutesOf, type DateTime } from "#core/datatypes";
import { digitsOf, inScript } from "./integers.js";

/** From 12 hours behind to 12 ahead. */
const MILITARY = "YXWVUTSRQPONZABCDEFGHIKLM";

/** What a place such as `Europe/Paris` calls its timezone at a moment. `undefined` for no such place. */
function nameAt(
  place: string,
  moment: DateTime,
  style: "short" | "longOffset",
): string | undefined {
  if (!place.includes("/")) return undefined;
  try {
    const format = new Intl.DateTimeFormat(place.startsWith("Europe") ? "en-GB" : "en", {
      timeZone: place,
      timeZoneName: style,
    });
    return format
      .formatToParts(minutesOf(moment, 0) * 60_000)
      .find(({ type }) => type === "timeZoneName")?.value;
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

export function offsetAt(place: string, moment: DateTime): number | undefined {
  const name = nameAt(place, moment, "longOffset");
  const [, sign, hours = 0, minutes = 0] = /([+-])(\d+):(\d+)/.exec(name ?? "") ?? [];
  return name === undefined
    ? undefined
    : (sign === "-" ? -1 : 1) * (Number(hours) * 60 + Number(minutes));
}

/** `saysZ` writes UTC as `Z`. */
export function formatTimezone(
  moment: DateTime,
  token: string,
  saysZ: boolean,
  place: string,
): string {
  const { timezone } = moment;
  if (timezone === undefined) return token === "Z" ? "J" : "";
  const letter = token === "Z" ? MILITARY[timezone / 60 + 12] : undefined;
  const name = letter ?? (token === "N" ? nameAt(place, moment, "short") : undefined);
  if (name !== undefined) return name;
  if (saysZ && timezone === 0) return "Z";
  const { zero, mandatory, optional, separators } =
    digitsOf(/\p{Nd}/u.test(token) ? token : "01:01", "FOFD1340") ?? {};
  const digits = (number: number, width: number): string =>
    inScript(String(number).padStart(width, "0"), zero ?? 0).join("");
  const [hours, minutes, width] = [
    Math.trunc(Math.abs(timezone) / 60),
    Math.abs(timezone) % 60,
    mandatory ?? 0,
  ];
  const sign = timezone < 0 ? "-" : "+";
  const [[after, separator] = [2, ""]] = separators ?? [];
  if (separator || width + (optional ?? 0) > 2)
    return sign + digits(hours, width - after) + separator + digits(minutes, 2);
  return sign + digits(hours, width) + (minutes === 0 ? "" : `:${digits(minutes, 2)}`);
}
