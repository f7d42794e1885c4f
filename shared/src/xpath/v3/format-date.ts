// In English and the Gregorian calendar:
// https://www.w3.org/TR/xpath-functions-31/#formatting-dates-and-times

const MONTHS =
  "January February March April May June July August September October November December";
const DAYS = "Monday Tuesday Wednesday Thursday Friday Saturday Sunday";
const LEXICAL = /^(?:(-?\d+)-(\d+)-(\d+))?T?(?:(\d+):(\d+):(\d+)(?:\.(\d+))?)?(Z|[+-].+)?$/;
const MARKER = /^(.)(.*?)(o?)(?:,(\d+|\*)(?:-(\d+|\*))?)?$/;
const DEFAULT_FORMS: Readonly<Record<string, string>> = { F: "n", P: "n", m: "01", s: "01" };
const DAY_MILLISECONDS = 86_400_000;

interface Component {
  readonly number: number;
  readonly name?: string;
}

/** `lexical` is an xs:date, xs:time or xs:dateTime as a string. */
export function formatDate(lexical: string, picture: string): string {
  const [, year, month, day, hour, minute, second, fraction = "0", zone = ""] =
    LEXICAL.exec(lexical) ?? [];
  const components: Partial<Record<string, Component>> = {
    ...(year && dateComponents(Number(year), Number(month), Number(day))),
    ...(hour && timeComponents(Number(hour), Number(minute), Number(second))),
  };
  return picture.replace(/\[\[|\]\]|\[([^\]]*)\]|[[\]]/g, (token, marker: string = "") => {
    if (token === "[[" || token === "]]") return token[0];
    const parts = MARKER.exec(marker.replace(/\s/g, ""));
    const [, letter = "", written, ordinal, least, most] = parts ?? [];
    const form = written || (DEFAULT_FORMS[letter] ?? "1");
    const widths = [Number(least) || 0, Number(most) || Infinity] as const;
    if (letter === "Z" || letter === "z") {
      return zone && (letter === "z" ? "GMT" : "") + zone.replace("Z", "+00:00");
    }
    if (letter === "f" && hour) {
      const cut = fraction.slice(0, form.length > 1 ? form.length : widths[1]);
      return cut.padEnd(Math.max(form.length, widths[0]), "0");
    }
    const component = components[letter];
    const text = component && present(component, form, ...widths, letter === "Y");
    if (!text) throw new Error(`${token} cannot be written for ${lexical} (FOFD1340).`);
    return ordinal ? text + ordinalSuffix(component.number) : text;
  });
}

function dateComponents(year: number, month: number, day: number): Record<string, Component> {
  const dayNumber = (...date: [number, number, number]): number =>
    new Date(0).setUTCFullYear(...date) / DAY_MILLISECONDS;
  const today = dayNumber(year, month - 1, day);
  const weekday = new Date(today * DAY_MILLISECONDS).getUTCDay() || 7;
  // A week belongs to the year of its Thursday.
  const thursday = today - weekday + 4;
  const weekYear = new Date(thursday * DAY_MILLISECONDS).getUTCFullYear();
  return {
    Y: { number: Math.abs(year) },
    M: { number: month, name: MONTHS.split(" ")[month - 1] },
    D: { number: day },
    d: { number: today - dayNumber(year, 0, 0) },
    F: { number: weekday, name: DAYS.split(" ")[weekday - 1] },
    W: { number: Math.ceil((thursday - dayNumber(weekYear, 0, 0)) / 7) },
  };
}

function timeComponents(hour: number, minute: number, second: number): Record<string, Component> {
  return {
    H: { number: hour },
    h: { number: hour % 12 || 12 },
    P: { number: 0, name: hour < 12 ? "Am" : "Pm" },
    m: { number: minute },
    s: { number: second },
  };
}

function present(
  { number, name }: Component,
  form: string,
  least: number,
  most: number,
  isYear: boolean,
): string | undefined {
  if (name && ["N", "n", "Nn"].includes(form)) {
    const cased = form === "N" ? name.toUpperCase() : form === "n" ? name.toLowerCase() : name;
    return cased.slice(0, most).padEnd(least);
  }
  if (!/^#*\d+$/.test(form)) return undefined;
  const text = String(number).padStart(Math.max(form.replaceAll("#", "").length, least), "0");
  return isYear ? text.slice(-Math.min(most, form.length > 1 ? form.length : Infinity)) : text;
}

function ordinalSuffix(number: number): string {
  const isTeen = Math.floor(number / 10) % 10 === 1;
  return (isTeen ? undefined : ["th", "st", "nd", "rd"][number % 10]) ?? "th";
}
