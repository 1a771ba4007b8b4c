// The logs of the capture that the core decoded last, where its dump states their entries and holds no pages.
import { errorEntryOf } from "../logs/decode_error_entry.ts";
import { selfTestKindOf, selfTestStatusOf } from "../logs/self_test_codes.ts";
import { statisticName } from "../logs/statistic_name.ts";
import type { ErrorEntry, LoggedCommand, Logs, SelfTestEntry, Statistic } from "../logs/types.ts";
import { orNull } from "./read_drive_info.ts";
import { CommandField, ErrorField, List, StatisticField, TestField } from "./wasm.generated.ts";
import type { WasmCore } from "./wasm_core.ts";

/** Which of a drive's two logs of a kind to show: the extended one, unless that is empty. */
function fullestLog(entries: readonly number[][], field: number): number {
  return entries.some((entry) => entry[field] === 0) ? 0 : 1;
}

function selfTestsOf(core: WasmCore): SelfTestEntry[] {
  const entries = core.entries(List.SelfTests);
  const log = fullestLog(entries, TestField.Log);
  return entries.filter((entry) => entry[TestField.Log] === log).map((entry) => {
    const { kind, captive } = selfTestKindOf(entry[TestField.Subcommand]);
    return {
      kind,
      captive,
      status: selfTestStatusOf(entry[TestField.Status]),
      remainingPercent: orNull(entry[TestField.Remaining]),
      powerOnHours: orNull(entry[TestField.Hours]),
      failingLba: orNull(entry[TestField.Lba]),
    };
  });
}

function commandOf(entry: readonly number[]): LoggedCommand {
  return {
    command: entry[CommandField.Command],
    feature: entry[CommandField.Feature],
    count: entry[CommandField.Count],
    lba: entry[CommandField.Lba],
    milliseconds: entry[CommandField.Milliseconds],
  };
}

function errorsOf(core: WasmCore): ErrorEntry[] {
  const entries = core.entries(List.Errors), commands = core.entries(List.Commands);
  const log = fullestLog(entries, ErrorField.Log);
  return entries.flatMap((entry, index) =>
    entry[ErrorField.Log] !== log ? [] : errorEntryOf({
      number: orNull(entry[ErrorField.Number]),
      powerOnHours: entry[ErrorField.Hours],
      error: entry[ErrorField.Error],
      status: entry[ErrorField.Status],
      lba: orNull(entry[ErrorField.Lba]),
      commands: commands.slice(entries[index - 1]?.[ErrorField.CommandsEnd], entry[ErrorField.CommandsEnd]).map(
        commandOf,
      ),
    }, log === 0)
  );
}

function statisticsOf(core: WasmCore): Statistic[] {
  return core.entries(List.Statistics).filter((entry) => entry[StatisticField.Page] > 0).map((entry) => {
    const page = entry[StatisticField.Page], offset = entry[StatisticField.Offset];
    return { page, offset, name: statisticName(page, offset), value: entry[StatisticField.Value] };
  });
}

/** The logs that have entries. */
export function readStatedLogs(core: WasmCore): Logs {
  const logs: Logs = {};
  const selfTests = selfTestsOf(core), statistics = statisticsOf(core), errors = errorsOf(core);
  if (selfTests.length > 0) logs.selfTests = selfTests;
  if (statistics.length > 0) logs.statistics = statistics;
  if (errors.length > 0) logs.errors = errors;
  return logs;
}
