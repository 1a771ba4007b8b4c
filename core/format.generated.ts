// Generated from formats/list.ts by `npm run generate`. Do not edit.

/** The formats that a capture can come in. Any other name is that of a plugin's format. */
export type Format =
  | "device"
  | "capture"
  | "smartctl-text"
  | "smartctl-json"
  | "smartctl-trace"
  | "smartd-attrlog"
  | "skdump"
  | "crystaldiskinfo"
  | "hex"
  | "sectors"
  | "drive-stats"
  | "nvme-cli"
  | "nvme-pages"
  | "skdump-text"
  | "mmc-extcsd"
  | "storcli"
  | "megacli"
  | "smartd-log"
  | "smartd-state"
  | "checkmk"
  | "device-via-smartctl"
  | (string & Record<never, never>);
