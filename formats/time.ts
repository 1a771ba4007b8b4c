/** Whether a date such as `2026-03-02` is in the calendar. `Date` takes 31 February for a day in March. */
export function isRealDay(date: string): boolean {
  return new Date(`${date}T00:00:00Z`).getUTCDate() === Number(date.slice(-2));
}

/** The time of `2026-03-02` at `09:15:00`, in UTC unless it has a zone; NaN if there is no such time. */
export function timeOf(date: string, time: string, zone: string = "Z"): number {
  return isRealDay(date) ? Date.parse(`${date}T${time}${zone.replace(/(\d\d)(\d\d)$/, "$1:$2")}`) : NaN;
}
