/** A device, and what lies behind it. */
export interface DeviceName {
  /** Both as one word, such as `/dev/bus/0@megaraid,3`. That is an input by itself. */
  name: string;
  path: string;
  /** As smartctl's `-d` takes it. */
  type: string | undefined;
}

/** Takes an input apart. `type` is for one that does not give its own. */
export function deviceNamed(input: string, type?: string): DeviceName {
  const [, path = input, ownType] = /^(\/dev\/.+)@([a-z0-9]+(?:[,+][\w/]+)*)$/.exec(input) ?? [];
  type = ownType ?? type;
  return { name: type === undefined ? path : `${path}@${type}`, path, type };
}

/** Whether an input can only be a device, though there may be no such file: smartctl makes some names up. */
export function isDeviceName(input: string): boolean {
  return /^(sim:|IOService:|\\\\\.\\|\/dev\/(bus\/\d+$|.*@|((s|x?v)d[a-z]+|mmcblk\d+|pd\d+|nvme\d+|csmi[\d,]+)$))/.test(
    input,
  );
}
