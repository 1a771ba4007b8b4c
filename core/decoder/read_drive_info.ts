import { Cell, Flag } from "../fields.generated.ts";
import type { Capabilities, DriveInfo } from "../report.ts";
import { PROTOCOLS } from "../schema.ts";
import { firmwareIn, modelIn, serialIn, wwnIn } from "./identity.ts";
import type { WasmCore } from "./wasm_core.ts";

/** The core's NaN as a Report's `null`. */
export function orNull(value: number): number | null {
  return Number.isNaN(value) ? null : value;
}

/** A capture's time in ISO 8601, without a zone if the dump's was not certain. */
export function isoTime(time: number, flags: number): string | null {
  if (Number.isNaN(time)) return null;
  return new Date(time).toISOString().replace(/(\.000)?Z/, flags & Flag.LocalTime ? "" : "Z");
}

function readCapabilities(core: WasmCore): Capabilities {
  const bit = (which: number, mask: number): boolean | null => {
    const bits = core.cell(which);
    return Number.isNaN(bits) ? null : (bits & mask) !== 0;
  };
  const answered = core.cell(Cell.Flags) & Flag.HasTable ? true : null;
  return {
    smart: answered ?? bit(Cell.SmartSupported, 1),
    smartEnabled: answered ?? bit(Cell.SmartEnabled, 1),
    selfTest: bit(Cell.OfflineCapabilities, 0x10),
    conveyanceSelfTest: bit(Cell.OfflineCapabilities, 0x20),
    selectiveSelfTest: bit(Cell.OfflineCapabilities, 0x40),
    errorLog: bit(Cell.ErrorLogCapabilities, 1),
    generalPurposeLog: bit(Cell.GeneralPurposeLog, 1),
  };
}

/** Which drive the capture that the core decoded last is of. */
export function readDriveInfo(core: WasmCore): DriveInfo {
  const { bytes, at: { IDENTITY } } = core;
  const protocol = PROTOCOLS[core.cell(Cell.Protocol)] ?? null;
  return {
    protocol,
    model: modelIn(bytes, IDENTITY, core),
    serial: serialIn(bytes, IDENTITY, core),
    firmware: firmwareIn(bytes, IDENTITY, core),
    wwn: wwnIn(bytes, IDENTITY),
    capacityBytes: orNull(core.cell(Cell.Capacity)),
    rotationRpm: orNull(core.cell(Cell.Rotation)),
    capabilities: protocol === "ata" ? readCapabilities(core) : null,
  };
}
