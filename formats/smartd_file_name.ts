import type { Facts } from "../core/facts.ts";

const FILE_NAME = /(?:attrlog|smartd)\.([^/\\]+?)-([^/\\-]+)(?:-n\d+)?\.(?:ata|scsi|nvme)\.(?:csv|state)[^/\\]*$/i;

/** smartd names a drive in a file's name alone, where it writes `_` for all but letters and digits. */
export function identityInName(path: string | null): Facts {
  const [, model, serial] = FILE_NAME.exec(path ?? "") ?? [];
  // A SCSI drive has its vendor before a hyphen.
  // What each `_` was is lost. A space is the likeliest in a model, and a hyphen in a serial number.
  return { model: model?.replace(/[_-]/g, " "), serial: serial?.replaceAll("_", "-") };
}
