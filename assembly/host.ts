/** Asks which compiled plugin serves the capture being decoded. */
export declare function chooseLayout(): usize;

/** Asks for the verdict on the capture being decoded, as an index into the host's list. */
export declare function judge(): i32;

/** Hands over the columns, which are full. */
export declare function takeColumns(): void;

/** Reports a part of the input that gave no capture. */
export declare function noteFault(fault: i32, start: usize, end: usize): void;

/** Reports that the captures from `from` on are of the host that a wrapper names, between two addresses. */
export declare function noteHost(from: usize, start: usize, end: usize): void;

/** Reports a value too odd to be a metric. Called for Reports only, like the one below. */
export declare function noteImplausible(metric: i32, origin: i32, value: f64): void;

/** Reports where a section of a capture record lies. */
export declare function noteSection(kind: i32, address: i32, page: i32, start: usize, length: usize): void;
