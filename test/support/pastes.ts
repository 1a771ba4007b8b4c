// The ways that a report is changed on its way into a mail, a forum or a page.

/** Rewrites a report. `pick` gives a whole number below its argument, from a seeded source. */
export type Rewrite = (text: string, pick: (count: number) => number) => string;

/** The lines that a worried person would point at: rows of errors or wear, failed tests, and a failed status. */
const TELLING =
  /^ *(5|17\d|18[47]|19[678]|202|23[123]) \w+.* \d{3} .*$|^.*(FAILING_NOW| NOW |Completed: |Failed in |result: FAILED|Integrity Errors:|Percentage Used:|Critical Warning:|Available Spare:|grown defect list|Health Status:|Reported Uncorrectable Errors|Used Endurance|Error: UNC).*$|^(read|write|verify): .*$/gm;

const telling = (change: (line: string) => string): Rewrite => (text) => text.replace(TELLING, change);
const lastWord = (change: (word: string) => string): Rewrite =>
  telling((line) => line.replace(/(?<= )\S+(?= *$)/, change));
const escaped = (text: string): string => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");

/** Breaks lines between words, as mail programs do. */
function wrapped(text: string, width: number, ending: string = "\n"): string {
  return text.split("\n").map((line) => {
    const parts: string[] = [];
    for (let at: number; line.length > width && (at = line.lastIndexOf(" ", width)) > 10;) {
      parts.push(line.slice(0, at).trimEnd());
      line = line.slice(at).trimStart();
    }
    return [...parts, line].join(ending);
  }).join("\n");
}

/** RFC 2045, section 6.7. */
export function quotedPrintable(text: string): string {
  const encode = (character: string): string =>
    [...Buffer.from(character)].map((byte) => `=${byte.toString(16).toUpperCase().padStart(2, "0")}`).join("");
  return text.replace(/[^\n\t -<>-~]|[ \t]$/gmu, encode).replace(
    /^.{77,}$/gm,
    (line) => line.match(/.{1,73}(?:(?<==)..|(?<==.).)?/g)!.join("=\n"),
  );
}

export const base64 = (content: string | Uint8Array): string =>
  Buffer.from(content).toString("base64").replace(/.{76}/g, "$&\n");

export function mail(type: string, encoding: string, body: string): string {
  return `From: someone@example.org\nSubject: is my drive\n dying?\nMIME-Version: 1.0\nContent-Type: ${type}\n` +
    `Content-Transfer-Encoding: ${encoding}\n\n${body}`;
}

export function mailWithAttachment(content: string | Uint8Array, name: string = "sda.txt"): string {
  return mail(
    'multipart/mixed; boundary="part"',
    "7bit",
    `--part\nContent-Type: text/plain\n\nSee the attachment.\n--part\nContent-Type: application/octet-stream\n` +
      `Content-Disposition: attachment; filename="${name}"\nContent-Transfer-Encoding: base64\n\n${
        base64(content)
      }\n--part--\n`,
  );
}

const withBreaks = (text: string): string =>
  escaped(text).replace(/ {2,}/g, (run) => "&nbsp;".repeat(run.length)).replaceAll("\n", "<br>");

/** The forms that are read as the clean report is. */
export const REPAIRED: Record<string, Rewrite> = {
  "wrapped": (text, pick) => wrapped(text, 64 + pick(17)),
  "wrapped, with CRLF": (text, pick) => wrapped(text, 70 + pick(9)).replaceAll("\n", "\r\n"),
  "wrapped, then quoted": (text, pick) => `You wrote:\n${wrapped(text, 70 + pick(9)).replace(/^/gm, "> ")}\n`,
  "quoted, then wrapped": (text, pick) => `${wrapped(text.replace(/^/gm, "> "), 70 + pick(9))}\n`,
  "a flowed mail": (text) => mail("text/plain; format=flowed", "7bit", wrapped(text, 72, " \n").replace(/^ /gm, "  ")),
  "a quoted-printable mail": (text) => mail("text/plain; charset=UTF-8", "quoted-printable", quotedPrintable(text)),
  "a wrapped quoted-printable mail": (text) =>
    mail("text/plain", "quoted-printable", quotedPrintable(wrapped(text, 72))),
  "quoted-printable without its headers": (text) => quotedPrintable(text),
  "a base64 mail": (text) => mail("text/plain", "base64", base64(text)).replaceAll("\n", "\r\n"),
  "an attachment": (text) => mailWithAttachment(text),
  "an HTML mail": (text) =>
    mail("text/html", "quoted-printable", quotedPrintable(`<div dir="ltr">${withBreaks(text)}</div>`)),
  "HTML in pre": (text) =>
    `<!DOCTYPE html>\n<html><body><p>Help!</p><pre><code>${escaped(text)}</code></pre></body></html>`,
  "HTML with br": (text) => withBreaks(text),
  "HTML with br and line ends": (text) => escaped(text).replaceAll("\n", "<br />\n"),
  "HTML with a div for each line": (text) =>
    escaped(text).replace(/(.*)\n/g, (_, line) => `<div>${line || "<br>"}</div>`),
  "HTML with a p for each line": (text) =>
    escaped(text).replace(/(.*)\n/g, (_, line) => `<p class="x">${line || "&nbsp;"}</p>\n`),
  "lines in HTML's bold": telling((line) => `<b><font color="red">${line}</font></b>`),
  "lines in BBCode's colour": telling((line) => `[COLOR="#FF0000"][B]${line}[/B][/COLOR]`),
  "values in BBCode's bold": lastWord((word) => `[b]${word}[/b]`),
  "BBCode's code": (text) => `Is it dying?\n[CODE]${text}[/CODE]\n`,
  "lines in Markdown's bold": telling((line) => `**${line.trim()}**`),
  "lines in Markdown's italics": telling((line) => `_${line.trim()}_`),
  "values in Markdown's bold": lastWord((word) => `**${word}**`),
  "Markdown's escapes": (text) => text.replace(/^ *\d.*$/gm, (line) => line.replaceAll("_", "\\_")),
  "remarks": (text, pick) =>
    telling((line) =>
      line + ["   <-- here", " <<<<< was 300 before", " !!!", " ← bad?", " (was fine)", "  # rising"][pick(6)]
    )(text, pick),
};

/** The forms that no repair knows. They may lose their verdict, but never to `ok`. */
export const UNREPAIRED: Record<string, Rewrite> = {
  "cut at a terminal's width": (text, pick) => text.replace(new RegExp(`.{${60 + pick(31)}}(?=.)`, "g"), "$&\n"),
  "wrapped narrowly": (text, pick) => wrapped(text, 25 + pick(30)),
  "all on one line": (text) => text.replaceAll("\n", " "),
  "telling lines joined to the one before": (text) => text.replace(TELLING, "\0$&").replaceAll("\n\0", " "),
  "a Markdown table": (text) =>
    text.replace(/^ *(ID#|# ?\d|\d).*$/gm, (line) => `| ${line.trim().replace(/ {2,}|(?<=^\d+) /g, " | ")} |`),
  "telling lines in a table": telling((line) => `|${line.trim().replace(/ {2,}|(?<=^\d+) /g, "|")}|`),
  "Jira's colour": telling((line) => `{color:red}${line}{color}`),
  "an arrow before": telling((line) => `→ ${line}`),
  "a word before": telling((line) => `LOOK ${line}`),
  "a label before": telling((line) => `Note: ${line}`),
  "collapsed and joined": (text) => text.replace(TELLING, "\0$&").replaceAll("\n\0", " ").replace(/ +/g, " "),
  "a diff": telling((line) => `+${line}`),
  "a list": telling((line) => `- ${line}`),
  "commas": telling((line) => line.trim().replace(/ {2,}|(?<=^\d+) /g, ",")),
  "values in quotes": lastWord((word) => `“${word}”`),
  "set apart by a remark": telling((line) => `\nThis one worries me:\n\n--> ${line}\n`),
};
