/** Why an input cannot be read. The message is the cause alone: whoever catches it knows the file. */
export class Unreadable extends Error {}
