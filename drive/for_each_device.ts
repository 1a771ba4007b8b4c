/** Enough to hide a few hung drives, and few enough not to spin up a whole shelf at one moment. */
const AT_ONCE = 8;

/** Runs `work` for several devices at a time, and gives the results in the devices' order. */
export async function forEachDevice<D, R>(
  devices: readonly D[],
  work: (device: D) => Promise<R>,
): Promise<R[]> {
  const results: R[] = [];
  let next = 0;
  const lanes = await Promise.allSettled(Array.from({ length: AT_ONCE }, async () => {
    for (let index = next++; index < devices.length; index = next++) {
      try {
        results[index] = await work(devices[index]);
      } catch (error) {
        next = devices.length;
        throw error;
      }
    }
  }));
  // Only now, so that no device is still open when the caller hears of a failure.
  for (const lane of lanes) if (lane.status === "rejected") throw lane.reason;
  return results;
}
