/** Milliseconds in a day. */
export const DAY: f64 = 86400000;
