import { encodeCapture } from "../../core/decoder/encode_capture.ts";
import { HEALTHY, joined, sectorsOf } from "./sectors.ts";

/** Models that would do harm if they were taken for anything but text. */
export const HOSTILE_MODELS = [
  "</script><img src=x onerror=hit=1>",
  '=HYPERLINK("x","y")',
  "a;+1|b @c $& {{data}}",
  "x\x1b]0;title\x07\x1b[2J\u009b2J",
  'q"} 1\nfake_metric{a="\\',
];

/** A capture of a drive with each of them, all in need of attention. */
export function hostileDumps() {
  return joined(...HOSTILE_MODELS.map((text) => {
    const model = Buffer.from(text).toString("latin1");
    return encodeCapture({
      ...sectorsOf(HEALTHY.with(4, { id: 197, raw: 1 }), { model, serial: model.slice(0, 20) }),
      host: text,
      device: text,
    });
  }));
}
