import { checkmk } from "../checkmk.ts";
import type { DumpFormat, Segment } from "../format.ts";
import { FORMATS } from "../format_of.ts";
import { JsonDepth } from "../json_values.ts";
import { smartctlText } from "../smartctl_text.ts";

/** Past this, a run of dumps of one format is handed on before the next of them. */
const SEGMENT_LENGTH = 1 << 16;
const WHOLE_LENGTH = 1 << 22;
const JSON_START = /^(?:\{\s*(?:"|$)|\[\s*(?:\{|$))/;
const FIRST_KEY = /^"(json_format_version|critical_warning|vid)"\s*:/;
const TRACE_LINE = /^(REPORT-IOCTL|\[[\w ()-]+: [0-9a-f]{2} )/;
/** In Checkmk's output, what follows `<<<<name>>>>` is another host's, until `<<<<>>>>`. */
const PIGGYBACK_HEADING = /^<<<<([\w.-]*)>>>>\s*$/;
const BARE_HEX = /^([0-9a-f]{2}\s*)+$/i;
const BANNER = /^smartctl \d/;

const TEXT_FORMATS = FORMATS.filter(({ begins }) => begins);

/** The lines from one source, cut wherever the format changes. */
export class LineStream {
  readonly #origin: Omit<Segment, "text">;
  readonly #take: (segment: Segment) => void;
  #piggybackHost = "";
  #text = "";
  #format: DumpFormat | "json" | undefined;
  #json: JsonDepth | undefined;
  #heading = "";
  #nvmeJson = "";
  #isTrace = false;
  #isInInquiry = false;

  constructor(origin: Omit<Segment, "text">, take: (segment: Segment) => void) {
    this.#origin = origin;
    this.#take = take;
  }

  /** How much text it holds. */
  get length(): number {
    return this.#text.length;
  }

  /** Whether its lines are inside a JSON value. */
  get isInJson(): boolean {
    return this.#json !== undefined;
  }

  /** Whether they are in smartctl's text. */
  get isInReport(): boolean {
    return this.#format === smartctlText;
  }

  /** Whether they are in Checkmk's section, where what stands before a row is its drive, and no prefix. */
  get isInCheckmk(): boolean {
    return this.#format === checkmk;
  }

  /** Adds a line, and the line end that it had. */
  add(line: string, ending: string): void {
    const piggyback = PIGGYBACK_HEADING.exec(line);
    if (piggyback) {
      this.end();
      this.#piggybackHost = piggyback[1];
    }
    for (let followsValue = false;; followsValue = true) {
      // Its opening brace stood at the end of some other text.
      if (!this.#json && FIRST_KEY.test(line)) this.add("{", "\n");
      // One line may hold thousands of JSON values, so the rest of it is not searched for a format after each.
      const isNextValue = followsValue && (this.isInJson || JSON_START.test(line));
      this.#cutBefore(line, isNextValue ? undefined : this.#formatBegunBy(line));
      const end = this.#json?.pass(line) ?? -1;
      if (end >= 0) this.#json = undefined;
      if (end < 0 || /^[\s,\]]*$/.test(line.slice(end))) break;
      this.#text += line.slice(0, end);
      line = line.slice(end).trimStart();
    }
    this.#text += line + ending;
  }

  /** Hands on what it holds. */
  end(): void {
    this.#endSegment();
    this.#releaseNvmeJson();
  }

  /** Ends the segment if a line begins a `format` or a JSON value, or if the segment is full and may end there. */
  #cutBefore(line: string, format: DumpFormat | undefined): void {
    if (format) this.#begin(format, line);
    else if (this.isInCheckmk && line.startsWith("<<<")) this.#begin(undefined, line);
    else if (!this.#json && JSON_START.test(line)) this.#begin("json", line);
    else if (!this.#json && this.#format === "json" && line !== "") this.#begin(undefined, line);
    else if (this.#json && line.startsWith('{"json_format_version"') && this.length > SEGMENT_LENGTH) {
      this.#begin("json", line);
    } else if ((this.#heading || !this.#format) && this.length > SEGMENT_LENGTH && this.#mayBreak(line)) {
      this.#continueTable();
    }
  }

  /** Each JSON value may be of another format, but nvme-cli's belong together. */
  #endSegment(): void {
    const text = this.#text;
    this.#text = "";
    if (text.trim() === "") return;
    const isNvmeJson = this.#format === "json" && /"(avail_spare|ssvid)"/.test(text);
    if (!isNvmeJson || this.#nvmeJson.length > SEGMENT_LENGTH) this.#releaseNvmeJson();
    if (isNvmeJson) this.#nvmeJson += text;
    else this.#handOn(text);
  }

  #releaseNvmeJson(): void {
    if (this.#nvmeJson !== "") this.#handOn(this.#nvmeJson);
    this.#nvmeJson = "";
  }

  #handOn(text: string): void {
    this.#take({ ...this.#origin, host: this.#piggybackHost || this.#origin.host, text });
  }

  #formatBegunBy(line: string): DumpFormat | undefined {
    if (!this.#isTrace && TRACE_LINE.test(line)) this.#beginTrace();
    const format = TEXT_FORMATS.find(({ begins }) => begins!.test(line));
    // Traces, exports and storcli's INQUIRY data hold hex of their own, and a line of JSON can look like a header.
    this.#isInInquiry = line.startsWith("Inquiry Data =") || (this.#isInInquiry && BARE_HEX.test(line));
    const hasOwnHex = this.#isTrace || this.#isInInquiry || (this.#format as DumpFormat)?.name === "crystaldiskinfo";
    if (format?.name === "hex" && hasOwnHex) return;
    return this.#json && line.startsWith('"') ? undefined : format;
  }

  /** A trace begins with the banner before its first line. */
  #beginTrace(): void {
    const start = this.#text.lastIndexOf("\nsmartctl ") + 1;
    const trace = this.#text.slice(start);
    this.#text = this.#text.slice(0, start);
    this.#endSegment();
    this.#text = trace;
    this.#isTrace = true;
  }

  #begin(format: DumpFormat | "json" | undefined, line: string): void {
    const beginsRun = format !== smartctlText || BANNER.test(line);
    const staysWhole = format === this.#format && format !== "json" && format?.staysWhole && this.length < WHOLE_LENGTH;
    const isFull = this.length > SEGMENT_LENGTH || this.#isTrace || !this.#text.endsWith("\n");
    // In a report without its banner, the drive's identity stands before the first line that shows what it is.
    const goesOn = format === this.#format || (this.#format === undefined && !beginsRun);
    if (!goesOn || (beginsRun && !staysWhole && (isFull || format === "json"))) this.#endSegment();
    if (this.#text === "") this.#isTrace = false;
    this.#format = format;
    this.#json = format === "json" ? new JsonDepth() : undefined;
    this.#heading = format !== "json" && format?.lastHeading ? `${line}\n` : "";
  }

  /** A table can be split at any row, and other text wherever it is not between two numbered lines. */
  #mayBreak(line: string): boolean {
    return this.#heading !== "" || !/^\d{1,3} /.test(line);
  }

  #continueTable(): void {
    this.end();
    this.#text = this.#heading;
  }
}
