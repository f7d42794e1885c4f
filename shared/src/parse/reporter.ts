import { isLineBreak, isPairAt, type Fix, type Problem, type Span } from "#core/tree";
import { PARSE_CODES, type ParseCode } from "./problems.js";

export type Details = Pick<Problem, "related" | "fixes">;

const LONGEST_MARK = 500;
const LONGEST_EXCERPT = 60;

export function span(start: number, end: number): Span {
  return { start, end };
}

export function fix(title: string, start: number, end: number, text: string): Fix {
  return { title, edits: [{ start, end, text }] };
}

/** A name or a value, short enough for a message. */
export function excerpt(text: string): string {
  if (text.length <= LONGEST_EXCERPT) return text.replace(/\s+/g, " ");
  const end = isPairAt(text, LONGEST_EXCERPT - 1) ? LONGEST_EXCERPT - 1 : LONGEST_EXCERPT;
  return `${excerpt(text.slice(0, end))}…`;
}

/** Collects a document's problems, up to the limit. */
export class Reporter {
  private readonly problems: Problem[] = [];
  private overflow: (Span & { structural: boolean }) | undefined;

  constructor(
    private readonly text: string,
    private readonly limit: number,
  ) {}

  get count(): number {
    return this.problems.length;
  }

  /** No more problems will be listed, so none is worth a close look. */
  get isFull(): boolean {
    return this.overflow !== undefined;
  }

  hasWithin({ start, end }: Span): boolean {
    return this.isFull || this.problems.some((found) => found.start >= start && found.start < end);
  }

  report(code: ParseCode, where: Span, message: string, details?: Details): void {
    const structural = PARSE_CODES[code];
    if (this.problems.length < this.limit) {
      this.problems.push({ code, message, structural, ...this.firstLine(where), ...details });
    } else {
      this.overflow ??= { ...this.firstLine(where), structural };
      // An error that is not listed must still keep the formatter away.
      this.overflow.structural ||= structural;
    }
  }

  /** The latest problem reported in this range turns out to leave the structure in doubt. */
  doubt({ start, end }: Span): void {
    const { problems } = this;
    if (this.overflow) return void (this.overflow.structural = true);
    const index = problems.findLastIndex((found) => found.start >= start && found.start <= end);
    if (index >= 0) problems[index] = { ...problems[index], structural: true };
  }

  finish(): Problem[] {
    const problems = this.problems.sort((a, b) => a.start - b.start);
    if (!this.overflow) return problems;
    // The notice takes the last place, so that the list is no longer than the limit.
    const last = problems.length > 1 ? problems.pop() : undefined;
    const { start, end } = last ?? this.overflow;
    const structural = this.overflow.structural || last?.structural === true;
    const message = `The limit of ${this.limit} errors is reached, and no more are listed.`;
    return [...problems, { code: "limit-errors", message, structural, start, end }];
  }

  private firstLine({ start, end }: Span): Span {
    const { text } = this;
    const last = Math.min(end, start + LONGEST_MARK, text.length);
    let at = Math.min(start, last);
    while (at < last && !isLineBreak(text.charCodeAt(at))) at++;
    return span(Math.min(start, at), at > start && isPairAt(text, at - 1) ? at + 1 : at);
  }
}
