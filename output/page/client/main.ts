// The script of the fleet page and the paste page. scripts/build_page.mjs bundles it into ../page.generated.ts.
import type { FleetContent, PasteContent } from "../page_data.ts";
import { linkDrives } from "./dialog.ts";
import { byId } from "./element.ts";
import { FleetView } from "./fleet_view.ts";
import { PasteForm } from "./paste_form.ts";
import { keepRenewing } from "./renew.ts";

const content: FleetContent | PasteContent = JSON.parse(byId("content").textContent!);
const view = new FleetView();

if ("worker" in content) {
  new PasteForm(view, content);
} else {
  view.setStatus(content.madeAt, content.stale ?? "");
  view.show(content.fleet);
  linkDrives(() => view.drives);
  if (content.renews) keepRenewing(view, content);
}
