// The logs of the capture that the core decoded last, where its dump states their entries and holds no pages.
import { errorEntryOf } from "../logs/decode_error_entry.ts";
import { selfTestKindOf, selfTestStatusOf } from "../logs/self_test_codes.ts";
import { statisticName } from "../logs/statistic_name.ts";
import type { ErrorEntry, LoggedCommand, Logs, SelfTestEntry, Statistic } from "../logs/types.ts";
import { orNull } from "./read_drive_info.ts";
import { CommandField, ErrorField, List, StatisticField, TestField } from "./wasm.generated.ts";
import type { WasmCore } from "./wasm_core.ts";

/** Which of a drive's two logs of a kind to show: the extended one, unless that is empty. */
function fullestLog(numbers: Float64Array, starts: readonly number[], field: number): number {
  for (const at of starts) if (numbers[at + field] === 0) return 0;
  return 1;
}

function selfTestsOf(core: WasmCore): SelfTestEntry[] {
  const { numbers } = core, starts = core.entryStarts(List.SelfTests), tests: SelfTestEntry[] = [];
  const log = fullestLog(numbers, starts, TestField.Log);
  for (const at of starts) {
    if (numbers[at + TestField.Log] !== log) continue;
    const { kind, captive } = selfTestKindOf(numbers[at + TestField.Subcommand]);
    tests.push({
      kind,
      captive,
      status: selfTestStatusOf(numbers[at + TestField.Status]),
      remainingPercent: orNull(numbers[at + TestField.Remaining]),
      powerOnHours: orNull(numbers[at + TestField.Hours]),
      failingLba: orNull(numbers[at + TestField.Lba]),
    });
  }
  return tests;
}

function commandOf(numbers: Float64Array, at: number): LoggedCommand {
  return {
    command: numbers[at + CommandField.Command],
    feature: numbers[at + CommandField.Feature],
    count: numbers[at + CommandField.Count],
    lba: numbers[at + CommandField.Lba],
    milliseconds: numbers[at + CommandField.Milliseconds],
  };
}

function errorsOf(core: WasmCore): ErrorEntry[] {
  const { numbers } = core, starts = core.entryStarts(List.Errors), commandStarts = core.entryStarts(List.Commands);
  const log = fullestLog(numbers, starts, ErrorField.Log), errors: ErrorEntry[] = [];
  let commandsEnd = 0;
  for (const at of starts) {
    const commands = commandStarts.slice(commandsEnd, commandsEnd = numbers[at + ErrorField.CommandsEnd]);
    if (numbers[at + ErrorField.Log] !== log) continue;
    errors.push(errorEntryOf({
      number: orNull(numbers[at + ErrorField.Number]),
      powerOnHours: numbers[at + ErrorField.Hours],
      error: numbers[at + ErrorField.Error],
      status: numbers[at + ErrorField.Status],
      lba: orNull(numbers[at + ErrorField.Lba]),
      commands: commands.map((start) => commandOf(numbers, start)),
    }, log === 0));
  }
  return errors;
}

function statisticsOf(core: WasmCore): Statistic[] {
  const { numbers } = core, statistics: Statistic[] = [];
  for (const at of core.entryStarts(List.Statistics)) {
    const page = numbers[at + StatisticField.Page] | 0, offset = numbers[at + StatisticField.Offset] | 0;
    if (page > 0) {
      statistics.push({ page, offset, name: statisticName(page, offset), value: numbers[at + StatisticField.Value] });
    }
  }
  return statistics;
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
