import type { DeviceOptions } from "../drive/dialect.ts";
import type { PluginOptions } from "./create_decoder.ts";
import type { ProblemOptions } from "./problems.ts";
import type { SelectOptions } from "./select_options.ts";

/** How far a run has come. */
export interface Progress {
  /** Captures decoded. */
  captures: number;
  /** Bytes read from the inputs, before any unpacking. */
  bytesRead: number;
  /** The inputs' size; `null` if one of them is a folder, a pipe or a device. */
  totalBytes: number | null;
}

/** Options of everything that reads inputs: files, folders, archives, devices, and `-` for standard input. */
export interface ReadOptions extends PluginOptions, DeviceOptions, ProblemOptions, SelectOptions {
  /** Also read every drive of this machine, once each. */
  local?: boolean;
  /** Threads that decode, this one included. Small jobs use only this one. Default: one a core, up to 4. */
  jobs?: number;
  /** Stops the work. The call then throws the signal's reason, and an output file is left as it was. */
  signal?: AbortSignal;
  /** Called about once a megabyte. */
  onProgress?: (progress: Progress) => void;
}
