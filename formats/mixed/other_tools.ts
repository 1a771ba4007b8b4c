// Health data from tools whose output is not read. It may tell of a failing drive, so it is reported and not skipped.

interface OtherTool {
  name: string;
  /** Texts of which its output has one, for the quick look. */
  signatures: readonly string[];
  /** Finds a line that only its health data has. */
  line: RegExp;
  instead: string;
}

const SMARTCTL = "smartctl -x DEVICE";

const TOOLS: readonly OtherTool[] = [
  {
    name: "arcconf",
    signatures: ["Device is a Hard drive", "<SmartStats ", "smartWarning ."],
    line: /^(Device is a Hard drive|<SmartStats |smartWarning \.)/,
    instead: "smartctl -x -d aacraid,H,L,ID DEVICE",
  },
  {
    name: "ssacli",
    signatures: ["physicaldrive "],
    line: /^physicaldrive (\w+:)+\d+/,
    instead: "smartctl -x -d cciss,N DEVICE",
  },
  {
    name: "esxcli",
    signatures: ["Threshold  Worst", "Threshold Worst"],
    line: /^Parameter\s+Value\s+Threshold\s+Worst/,
    instead: SMARTCTL,
  },
  {
    name: "Hard Disk Sentinel",
    signatures: ["Disk Sentinel", "Hard_Disk_Sentinel"],
    line:
      /^(Hard Disk Sentinel (for \w+ console|(PRO )?\d)|Installed Version[ .]*: Hard Disk Sentinel|<Hard_Disk_Sentinel>)/,
    instead: SMARTCTL,
  },
  {
    name: "openSeaChest",
    signatures: ["drive utilities"],
    line: /^(open)?SeaChest_(SMART|Info|Basics|NVMe) - .{0,20}drive utilities/,
    instead: SMARTCTL,
  },
  {
    name: "sg_logs",
    signatures: ["error counter page", "Exceptions page", "results page  [", "media page  [", "defects page  ["],
    line:
      /^((Read|Write|Verify) error counter|Informational Exceptions|Self-test results|Solid state media|Pending defects) page/,
    instead: SMARTCTL,
  },
  {
    name: "Innodisk's iSMART",
    signatures: ["Innodisk iSMART"],
    line: /^\W{0,4}Innodisk iSMART V\d/,
    instead: SMARTCTL,
  },
  {
    name: "Virtium's SmartCmd",
    signatures: ["High Raw    Low"],
    line: /^ID\s+Attribute\s+High Raw\s/,
    instead: SMARTCTL,
  },
];

const ANY_LINE = new RegExp(TOOLS.map(({ line }) => line.source).join("|"), "m");

/** Texts of which any such output has one, for the quick look. */
export const OTHER_TOOL_SIGNATURES: readonly string[] = TOOLS.flatMap(({ signatures }) => signatures);

/** Whether a tidy text holds such output. */
export function hasOtherTool(text: string): boolean {
  return ANY_LINE.test(text);
}

/** What to say of a line that shows such output. */
export function otherToolIn(line: string): string | undefined {
  const tool = hasOtherTool(line) ? TOOLS.find((tool) => tool.line.test(line)) : undefined;
  return tool && `it is health data from ${tool.name}, which is not read: run ${tool.instead} for each drive instead`;
}
