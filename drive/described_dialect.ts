import type { Capture } from "../core/capture.ts";
import { causeOf } from "../core/errors.ts";
import type { Dialect } from "./dialect.ts";
import { DriveProblem, NotSupported } from "./drive_problem.ts";

/** A disk that takes no commands from us, such as an eMMC or a virtual disk. The system says what it knows of it. */
export interface DescribedDisk {
  describe(): Promise<Capture>;
  close(): Promise<void>;
}

/** The little that can be asked of such a disk. */
export function describedDialect(disk: DescribedDisk): Dialect {
  const read = (): Promise<Capture> =>
    disk.describe().catch((cause: unknown) => Promise.reject(new DriveProblem(causeOf(cause), { cause })));
  const refuse = (): Promise<never> => Promise.reject(new NotSupported("it has no self-tests"));
  return { identify: read, capture: read, selfTestState: refuse, startSelfTest: refuse, abortSelfTest: refuse };
}
