// The ways in which collectors pass on the output of several hosts.
const linesOf = (text: string) => text.replace(/\n$/, "").split("\n");
const host = (index: number) => `node${index}`;

function prefixed(prefix: (index: number, line: number) => string, interleaves = false) {
  return (texts: string[]) => {
    const lines = texts.flatMap((text, index) =>
      linesOf(text).map((line, number) => ({ number, line: prefix(index, number) + line }))
    );
    if (interleaves) lines.sort((a, b) => a.number - b.number);
    return lines.map(({ line }) => `${line}\n`).join("");
  };
}

const blocks = (block: (text: string, name: string) => string) => (texts: string[]) =>
  texts.map((text, index) => block(text, host(index))).join("");
const clock = (line: number) => `09:15:${String(line % 60).padStart(2, "0")}`;

/** Each of these names the hosts node0, node1 and so on. */
export const WITH_HOSTS: Record<string, (texts: string[]) => string> = {
  "pdsh": prefixed((index) => `${host(index)}: `),
  "pdsh, interleaved": prefixed((index) => `${host(index)}: `, true),
  "the journal": prefixed((index, line) => `Mar 02 ${clock(line)} ${host(index)} collect[${400 + index}]: `, true),
  "rsyslog": prefixed((index, line) => `2026-03-02T${clock(line)}.123+00:00 ${host(index)} smart: `),
  "clush -b": blocks((text, name) => `---------------\n${name}\n---------------\n${text}\n`),
  "ansible": blocks((text, name) => `${name} | CHANGED | rc=0 >>\n${text}\n`),
  "ansible's JSON": blocks((text, name) =>
    `${name} | CHANGED => ${JSON.stringify({ rc: 0, stdout: text, stdout_lines: linesOf(text) }, null, 4)}\n`
  ),
  "a collector's JSON lines": blocks((text, name) => `${JSON.stringify({ host: name, output: text })}\n`),
};

export const TANGLES: Record<string, (texts: string[]) => string> = {
  ...WITH_HOSTS,
  "cat": (texts) => texts.join(""),
  "grep -r": prefixed((index) => `dumps/${host(index)}.txt:`),
  "grep -rn": prefixed((index, line) => `dumps/${host(index)}.txt:${line + 1}:`),
};
