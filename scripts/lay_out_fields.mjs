// Gives each field of the schema its number.

/** Sets of flags and of fed cells are kept in the positive bits of a 32-bit number. */
const MAX_BITS = 31;
/** The core clears and compares cells two at a time. */
const VECTOR_CELLS = 2;

function checkRoom(what, list) {
  if (list.length > MAX_BITS) throw new Error(`The schema has ${list.length} ${what}, and ${MAX_BITS} is the most`);
  return list;
}

/** The schema's enums, each as its name, comment and members, and its fed fields by cell. Throws if it is unsound. */
export function layOut(schema) {
  const { METRICS, HIDDEN_COUNTS, CELLS, FLAGS, PARTS, GAPS, TEXTS, PROTOCOLS, SCSI_COUNTERS, NVME_SENSORS } = schema;
  const fed = checkRoom("metrics and counts", [...METRICS, ...HIDDEN_COUNTS]);
  const cells = [];
  let next = 0;
  const add = (group) => {
    for (const [name, count = 1] of group.map((entry) => [entry].flat())) {
      cells.push([name, next]);
      next += count;
    }
    return next;
  };
  const padded = () => next = Math.ceil(next / VECTOR_CELLS) * VECTOR_CELLS;
  const counts = [
    ["Metrics", METRICS.length],
    ["Fed", add(fed.map(({ cell }) => cell))],
    ["Kept", add(CELLS.kept)],
    ["Columns", add(CELLS.columns)],
    ["Common", padded(add(CELLS.common))],
    ["Cells", padded(add(CELLS.logged))],
    ["Sensors", NVME_SENSORS],
    ["Texts", TEXTS.length],
  ];
  const kept = Object.fromEntries(counts).Kept, row = schema.ROW_FIELDS.map((name, index) => [name, kept + index]);
  checkRoom("numbers in a stored row", Array(row.at(-1)[1]));
  const inOrder = (names) => names.map((name, index) => [name, index]);
  const asBits = (what, names) => checkRoom(what, names).map((name, index) => [name, 2 ** index]);
  const capitalised = PROTOCOLS.map((name) => name[0].toUpperCase() + name.slice(1));
  const enums = [
    ["Cell", "The numbers of a capture; NaN where unknown. The metrics come first, in order.", cells],
    ["FieldCount", "How many cells there are up to the end of each group, and how many sensors and texts.", counts],
    ["Field", "The numbers that follow the kept cells in a fleet's row. schema.ts says what each is.", row],
    ["Flag", "What a capture holds or says: the bits of `Cell.Flags`.", asBits("flags", FLAGS)],
    ["Part", "The kinds of evidence that a capture holds: the bits of `Cell.Parts`.", asBits("parts", PARTS)],
    ["Gap", "What a capture lacks, or holds only in doubt: the bits of `Cell.Gaps`.", asBits("gaps", GAPS)],
    ["Text", "The texts of a capture. The first four are its identity.", inOrder(TEXTS)],
    ["Protocol", "The values of `Cell.Protocol`.", inOrder(capitalised)],
    ["Counter", "The counts in one of SCSI's error counter pages.", inOrder(SCSI_COUNTERS)],
  ];
  const lists = [METRICS.map(({ name }) => name), ...enums.map(([, , members]) => members.map(([name]) => name))];
  for (const names of lists) {
    const twice = names.find((name, index) => names.indexOf(name) < index);
    if (twice) throw new Error(`The schema declares ${twice} twice`);
  }
  return { enums, fed };
}
