/** A promise's outcome, or a rejection once `seconds` have passed and `isBusy` does not excuse the wait. */
export function withinSeconds<T>(seconds: number, work: Promise<T>, isBusy?: () => boolean): Promise<T> {
  return new Promise((resolve, reject) => {
    const timer = setInterval(() => {
      if (isBusy?.()) return;
      clearInterval(timer);
      reject(new Error(`it did not finish in ${seconds} seconds`));
    }, seconds * 1000);
    work.then(resolve, reject).finally(() => clearInterval(timer));
  });
}

/** A promise's outcome, or `undefined` once the time has passed. */
export function within<T>(milliseconds: number, work: Promise<T>): Promise<T | undefined> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => resolve(undefined), milliseconds);
    work.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}
