/** The part of html-to-text that is used. It has no types of its own. */
export function compile(options: object): (html: string) => string;
