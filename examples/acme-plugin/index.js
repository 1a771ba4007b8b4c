import { definePlugin } from "smartlens";

const GIBIBYTE = 2 ** 30;
/** What Acme's appliance prints of each drive. */
const HEALTH_LINE = /^ACME-HEALTH (\S+) temp=(-?\d+) hours=(\d+) wear=(\d+)%$/;

/** The Acme X100, a made-up SSD, with a rule for every drive and the format of Acme's own tool. */
export default definePlugin({
  id: "acme-x100",
  name: "Acme X100",
  match: { model: /^ACME X100/ },
  attributes: [
    {
      id: 170,
      name: "Spare blocks",
      fields: {
        initial: { offset: 0, width: 2, unit: "blocks" },
        current: { offset: 2, width: 2, unit: "blocks" },
      },
    },
    { id: 175, name: "Capacitor test failures", fields: { count: { width: 2 } } },
    { id: 233, name: "Rated life", fields: { used: { unit: "percent-used", metric: "lifeRemainingPercent" } } },
    { id: 241, name: "Data written", fields: { bytes: { scale: GIBIBYTE, unit: "bytes", metric: "bytesWritten" } } },
  ],
  variants: [
    {
      when: { firmware: /^1\./ },
      attributes: [{ id: 241, name: "Data written", fields: { sectors: { unit: "sectors", metric: "bytesWritten" } } }],
    },
  ],
  interpret({ attributes }) {
    const fields = (id) => attributes.find((attribute) => attribute.id === id)?.fields ?? {};
    const { initial, current } = fields(170);
    const message = "Its power-loss capacitor failed a test, so a power cut may lose data.";
    return {
      metrics: { spareRemainingPercent: initial ? Math.round(100 * current / initial) : null },
      findings: fields(175).count > 0
        ? [{ code: "capacitor-failed", severity: "warning", attributeId: 175, message, advice: "Replace it." }]
        : [],
    };
  },
  rules: [{
    code: "out-of-warranty",
    severity: "note",
    message: "It has run for over five years, so its warranty has ended.",
    when: ({ metrics }) => metrics.powerOnHours > 5 * 365 * 24,
  }],
  formats: [{
    name: "acme-health",
    recognises: (text) => text.startsWith("ACME-HEALTH "),
    *read(text) {
      for (const line of text.split("\n").filter(Boolean)) {
        const [, serial, celsius, hours, used] = HEALTH_LINE.exec(line) ?? [];
        // Passing over a line would hide its drive.
        if (!serial) throw new Error(`cannot read "${line}"`);
        const metrics = { temperatureCelsius: +celsius, powerOnHours: +hours, lifeRemainingPercent: 100 - used };
        yield { model: "ACME NAS module", serial, metrics };
      }
    },
  }],
});
