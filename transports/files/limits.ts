import { Unreadable } from "../../formats/unreadable.ts";

/** The most that one capture, or one file that cannot be split into captures, may take. */
export const MAX_DUMP_BYTES = 16 << 20;

/** The most layers of archive and compression that are opened. A `.tar.gz` is two. */
export const MAX_NESTING = 8;

/** How many times its size a file may unpack to, through all its layers. Real dumps reach about 20. */
export const MAX_EXPANSION = 500;

/** What a file may unpack to whatever its size. */
export const FREE_EXPANSION_BYTES = 64 << 20;

/** A fault that ends the reading of the whole outermost file. */
export class Refusal extends Unreadable {}
