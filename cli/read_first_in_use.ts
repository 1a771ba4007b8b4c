import { type Drive, type LogReading, SmartlensError } from "../mod.ts";

/**
 * Reads the first of some logs that has entries, since some drives have the extended log and fill only the old one. Its
 * warnings name any earlier one that could not be read.
 */
export async function readFirstInUse(
  drive: Drive,
  addresses: readonly number[],
  pages: { page?: number; count?: number },
): Promise<LogReading> {
  let empty: LogReading | undefined, absence: SmartlensError | undefined;
  const failures: SmartlensError[] = [];
  for (const address of addresses) {
    try {
      const reading = await drive.readLog(address, pages);
      if (reading.logs.errorCount !== 0 && reading.logs.selfTests?.length !== 0) {
        return { ...reading, warnings: [...failures.map(({ message }) => message), ...reading.warnings] };
      }
      empty ??= reading;
    } catch (error) {
      if (!(error instanceof SmartlensError)) throw error;
      if (error.message.includes("has no log")) absence = error;
      else failures.push(error);
    }
  }
  // If a log that the drive has could not be read, "nothing is logged" may be untrue.
  if (empty && failures.length === 0) return empty;
  throw failures[0] ?? absence;
}
