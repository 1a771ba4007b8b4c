// Shows `fleet` the last month of hard disks that failed, up to some days before the end.
import { DAY } from "../../core/text/times.ts";
import { drivesOfRows, isFlagged, readTable } from "./tools.ts";

const MAKERS: Readonly<Record<string, RegExp>> = {
  Seagate: /^ST\d/,
  HGST: /^HGST /,
  Toshiba: /^TOSHIBA /,
  WDC: /^(WDC )?(WUH|WD\d)/,
};

/** What `fleet` made of one disk that was about to fail. */
export interface DiskTrial {
  maker: string;
  flagged: boolean;
  high: boolean;
}

/** A trial for each disk with a row at least `daysAhead` before its failure. Every drive's rows end on the same day. */
export async function measureLastMonth(path: string, daysAhead: number): Promise<DiskTrial[]> {
  const { header, rows } = readTable(path), date = header.indexOf("date");
  const end = rows.reduce((latest, row) => Math.max(latest, Date.parse(row[date])), 0);
  const seen = rows.filter((row) => Date.parse(row[date]) <= end - daysAhead * DAY);
  return (await drivesOfRows(header, seen)).flatMap(({ model, verdict, risk }) => {
    const maker = Object.keys(MAKERS).find((name) => MAKERS[name].test(model!));
    return maker ? { maker, flagged: isFlagged(verdict), high: risk === "high" } : [];
  });
}
