import type { FleetContent } from "../page_data.ts";
import type { FleetView } from "./fleet_view.ts";

const INTERVAL = 60_000;
/** A large fleet takes the server a while. */
const TIME_LIMIT = 120_000;

/** A page's JSON, and its security policy. The policy holds the script's hash, so it differs between releases. */
function partsOf(page: Document): [content: string | undefined, policy: string | undefined] {
  return [
    page.getElementById("content")?.textContent,
    page.querySelector<HTMLMetaElement>("meta[http-equiv]")?.content,
  ];
}

/** The fleet in a page's content. It comes last, after what changes with every answer. */
function fleetTextOf(content: string): string {
  return content.slice(content.indexOf(',"fleet":'));
}

async function fetchPage(): Promise<Document> {
  let response: Response, html: string;
  try {
    // A URL that holds a user name cannot be fetched, and `origin` has none.
    const url = location.origin + location.pathname + location.search;
    response = await fetch(url, { cache: "no-cache", signal: AbortSignal.timeout(TIME_LIMIT) });
    html = await response.text();
  } catch {
    throw new Error("the server does not answer");
  }
  if (!response.ok) throw new Error(`the server answers with status ${response.status}`);
  return new DOMParser().parseFromString(html, "text/html");
}

/** Fetches the page again every minute, and shows what is new, or why that failed. */
export function keepRenewing(view: FleetView, first: FleetContent): void {
  const [firstContent, ownPolicy] = partsOf(document);
  let fleetText = fleetTextOf(firstContent!), { madeAt, stale = "" } = first;
  const renew = async (): Promise<void> => {
    try {
      const [text, policy] = partsOf(await fetchPage());
      if (!text?.trimEnd().endsWith("}")) throw new Error("the server's answer is not this page");
      // The server has been upgraded.
      if (policy !== ownPolicy) return location.reload();
      const content: FleetContent = JSON.parse(text);
      // Drawing the same again would only drop the text that the reader has selected.
      if (fleetTextOf(text) !== fleetText) view.show(content.fleet);
      fleetText = fleetTextOf(text);
      ({ madeAt, stale = "" } = content);
      view.setStatus(madeAt, stale);
    } catch (error) {
      const cause = (error as Error).message;
      view.setStatus(
        madeAt,
        `Cannot renew this page: ${cause}. It may be out of date, and keeps trying. ${stale}`.trim(),
      );
    } finally {
      setTimeout(renew, INTERVAL);
    }
  };
  setTimeout(renew, INTERVAL);
}
