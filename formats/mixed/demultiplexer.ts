// Takes apart a text that holds dumps of several formats, or the interleaved lines of several hosts.
import { Unreadable } from "../unreadable.ts";
import type { Segment } from "../format.ts";
import { failedHostIn } from "./failed_runs.ts";
import { otherToolIn } from "./other_tools.ts";
import { ANCHOR, NVME_HEADING, Prefixes } from "./prefixes.ts";
import { LineStream } from "./line_stream.ts";
import { unreadFormIn } from "./unread_forms.ts";

/** Ansible's line before a host's result, in an ad hoc run and in a play. */
const ANSIBLE =
  /^(?:(\S+) \| (CHANGED|SUCCESS|FAILED!?|UNREACHABLE!?)(?: \| rc=-?\d+)?(?: >>|:| =>| \| \(stdout\))|(ok|changed|fatal|failed): \[([^\]\s]+)[^\]]*\](?:: \w+!)?(?: (?:=> )?\(item=.*?\))?(?: =>|$))\s*/;
/** The rule above and below a host's name in the output of `dshbak` and `clush -b`. */
const RULE = /^-{15,16}$/;
/** The start of a dump after other text, but not a value after its key. */
const SECOND_DUMP = new RegExp(
  String
    .raw`(?=[sSN{])(?<!^|["[:,]\s{0,8})(?:smartctl \d+\.\d+ \d{4}-|${NVME_HEADING}|NVME Identify Controller|\{\s*(?:$|"(?:json_format_version|critical_warning|vid)"))`,
);
const LOOK_AHEAD_LINES = 2000;
const MAX_STREAMS = 1 << 16;

/** Is given tidy text in parts, each of whole lines, and finds the dumps in it. */
export class Demultiplexer {
  readonly #prefixes = new Prefixes();
  readonly #streams = new Map<string, LineStream>();
  readonly #host: string | undefined;
  /** The first line that says that a run failed, for each host, until that host gives a dump. */
  readonly #failures = new Map<string | null, string>();
  readonly #answered = new Set<string | undefined>();
  /** What has been said of output that is not read. Once is enough. */
  readonly #unread = new Set<string>();
  #found: (Segment | Unreadable)[] = [];
  #plain: LineStream;

  /** `host` is that of the lines that name none. */
  constructor(host?: string) {
    this.#host = host;
    this.#plain = this.#newStream({ host });
  }

  /** The length of the longest dump that has not ended. */
  get longest(): number {
    let longest = this.#plain.length;
    for (const { length } of this.#streams.values()) longest = Math.max(longest, length);
    return longest;
  }

  /** Takes the next part, and returns the dumps that have ended. */
  push(text: string): (Segment | Unreadable)[] {
    const lines = text.split("\n");
    for (let index = 0; index < lines.length; index++) {
      const ending = index < lines.length - 1 ? "\n" : "";
      if (RULE.test(lines[index]) && RULE.test(lines[index + 2] ?? "")) {
        this.#beginBlock(lines[index + 1].replace(/ \(\d+\)$/, ""));
        index += 2;
      } else if (ending || lines[index]) {
        this.#route(lines[index], ending, () => lines.slice(index + 1, index + LOOK_AHEAD_LINES));
      }
    }
    return this.#found.splice(0);
  }

  /** Returns the rest. */
  end(): (Segment | Unreadable)[] {
    for (const stream of [this.#plain, ...this.#streams.values()]) stream.end();
    for (const [host, line] of this.#failures) {
      if (host === null || !this.#answered.has(host)) {
        this.#found.push(new Unreadable(`it records a run that failed: ${line.slice(0, 200)}`));
      }
    }
    return this.#found.splice(0);
  }

  #newStream(origin: Omit<Segment, "text">): LineStream {
    return new LineStream(origin, (segment) => {
      if (ANCHOR.test(segment.text) || segment.text.startsWith("{")) this.#answered.add(segment.host);
      this.#found.push(segment);
    });
  }

  #beginBlock(host: string): void {
    this.#plain.end();
    this.#plain = this.#newStream({ host });
  }

  #noteFailure(host: string | null, line: string): void {
    if (!this.#failures.has(host)) this.#failures.set(host, line);
  }

  #add(stream: LineStream, line: string, ending: string): void {
    const unread = unreadFormIn(line) ?? otherToolIn(line);
    if (unread && !this.#unread.has(unread)) this.#found.push(new Unreadable(unread));
    if (unread) this.#unread.add(unread);
    // With no line end between two files, the second begins in the middle of a line.
    const isInString = stream.isInJson && line.startsWith('"') && !line.includes("(local build)");
    let second = isInString || /^[[{]/.test(line) ? -1 : line.search(SECOND_DUMP);
    if (second < 0 && !stream.isInJson && /^[^[{].*\{\s*$/.test(line)) second = line.lastIndexOf("{");
    if (second > 0) {
      stream.add(line.slice(0, second), "");
      return stream.add(line.slice(second), ending);
    }
    stream.add(line, ending);
  }

  #routeAnsible(line: string, ending: string): boolean {
    const found = ANSIBLE.exec(line);
    if (!found) return false;
    const host = found[1] ?? found[4], rest = line.slice(found[0].length);
    this.#beginBlock(host);
    if (/FAILED|UNREACHABLE|fatal|failed/.test(found[2] ?? found[3])) this.#noteFailure(host, line);
    // `ansible -o` writes a whole result on one line.
    for (const part of found[0].includes("(stdout)") ? rest.split("\\n") : [rest]) {
      this.#plain.add(part.trimStart(), ending);
    }
    return true;
  }

  #route(line: string, ending: string, next: () => readonly string[]): void {
    if (this.#plain.isInCheckmk) return this.#add(this.#plain, line, ending);
    let prefixed = this.#prefixes.strip(line);
    if (!prefixed && this.#routeAnsible(line, ending)) return;
    if (!prefixed && !/^["[{]/.test(line.replace(/^\[\d/, "")) && this.#streams.size < MAX_STREAMS) {
      const anchor = line.search(ANCHOR);
      if (anchor > 0 && this.#prefixes.learn(line, anchor, next, this.#plain.isInReport)) {
        prefixed = this.#prefixes.strip(line);
      }
    }
    const failedHost = line.startsWith('"') ? undefined : failedHostIn(line);
    if (failedHost !== undefined) this.#noteFailure(failedHost, line);
    if (!prefixed) return this.#add(this.#plain, line, ending);

    const { key, host = this.#host, name, rest } = prefixed;
    if (!this.#streams.has(key)) {
      // What came before this source is handed on first, so that the dumps stay in order.
      if (this.#streams.size === 0) this.#plain.end();
      this.#streams.set(key, this.#newStream({ host, name }));
    }
    this.#add(this.#streams.get(key)!, rest, ending);
  }
}
