import type { Capture } from "../core/capture.ts";
import type { SelfTestKind, Span } from "../core/logs/types.ts";
import type { Plugin } from "../core/plugin.ts";
import type { Report } from "../core/report.ts";

/** How to treat a live drive. */
export interface DeviceOptions {
  /** Read a sleeping or stopped disk too, which spins it up. */
  wake?: boolean;
  /** Treat an idle disk as a sleeping one. Reading it would load its parked heads, and restart its standby timer. */
  skipIdle?: boolean;
  /** The size of the ATA PASS-THROUGH command. By default 16 is tried, then 12. */
  passThrough?: 12 | 16;
  /** What lies behind the device, as smartctl's `-d` takes it: `megaraid,3`, say. */
  deviceType?: string;
  /** Read drives by running smartctl. That is the default off Linux, and on Node without the addon. */
  via?: "smartctl";
}

/** A routine that a host can start. */
export type StartableTest = Exclude<SelfTestKind, "other">;

/** How to run a self-test. */
export interface SelfTestOptions {
  /** The drive serves nothing else until the test ends, and the call waits that long. */
  captive?: boolean;
  /** For a selective test: one to five runs of sectors. They are written to the drive's log 09h. */
  spans?: readonly Span[];
}

/** What the decoder makes of the part of a capture that has been read so far. */
export interface Examiner {
  reportOf(capture: Capture): Report;
  pluginOf(capture: Capture): Plugin;
}

/** What can be asked of a drive in any command set. Each call throws DriveProblem. */
export interface Dialect {
  /** Finds out which drive it is, and whether it can be read. It sends no vendor command. */
  identify(): Promise<Capture>;
  /** Reads all that it has to say. It changes nothing on the drive. */
  capture(): Promise<Capture>;
  /** Reads as much as gives the state of its self-test. */
  selfTestState(): Promise<Capture>;
  startSelfTest(kind: StartableTest, options: SelfTestOptions): Promise<void>;
  abortSelfTest(): Promise<void>;
}
