function keyed(selector: string = ""): HTMLElement[] {
  return [...document.querySelectorAll<HTMLElement>(`${selector}[data-key]`)];
}

/** The element that now has the key of one that was drawn earlier. */
export function successorOf(earlier: Element | null | undefined): HTMLElement | undefined {
  const key = earlier?.getAttribute("data-key");
  return key ? keyed().find(({ dataset }) => dataset.key === key) : undefined;
}

function isInView(target: Element): boolean {
  const { top, height } = target.getBoundingClientRect();
  return height > 0 && top >= 0 && top < innerHeight;
}

/** Redraws part of the page, and keeps the focus, what is unfolded, and how far the reader has scrolled. */
export function keepPlace(redraw: () => void): void {
  const focused = document.activeElement, unfolded = keyed("[open] > summary");
  const dialog = document.querySelector("dialog")!, dialogTop = dialog.scrollTop, pageTop = scrollY;
  const anchors = pageTop > 0 ? keyed("main ").filter(isInView) : [];
  const tops = anchors.map((anchor) => anchor.getBoundingClientRect().top + pageTop);
  redraw();
  for (const summary of unfolded) successorOf(summary)?.parentElement?.setAttribute("open", "");
  if (!focused?.isConnected) successorOf(focused)?.focus({ preventScroll: true });
  dialog.scrollTop = dialogTop;
  // The median, so that the page does not follow one drive that has moved far up the list.
  const shifts = anchors.flatMap((anchor, index) => {
    const now = successorOf(anchor);
    return now ? now.getBoundingClientRect().top + scrollY - tops[index] : [];
  }).sort((a, b) => a - b);
  scrollTo(scrollX, pageTop + (shifts[shifts.length >> 1] ?? 0));
}
