/** The folder in which `watch` keeps its lock and what it has told. It holds no dumps, so readers pass it by. */
export const WATCH_FOLDER = ".smartlens-watch";
