// The dialog that shows one drive of a fleet.
import { details } from "./details.ts";
import type { Drive } from "./drive.ts";
import { button, byId, element, fill } from "./element.ts";
import { successorOf } from "./keep_place.ts";

const dialog = byId<HTMLDialogElement>("details");
let shown: Drive | undefined;
let opener: Element | null = null;
let isLinked = false;

function draw(drive: Drive, notice?: HTMLElement): void {
  shown = drive;
  const close = button("close", "control close", closeDrive, "Close");
  fill(dialog, element("div", "drive", close, notice, ...details(drive)));
}

function setAddress(hash: string): void {
  if (isLinked) history.replaceState(null, "", location.pathname + location.search + hash);
}

dialog.addEventListener("click", ({ target }) => target === dialog && getSelection()?.isCollapsed && dialog.close());
dialog.addEventListener("close", () => {
  // This event comes late, and another drive may have been opened by then.
  if (dialog.open) return;
  setAddress("");
  // The browser cannot give the focus back to a button that has been drawn anew.
  if (!opener?.isConnected) successorOf(opener)?.focus({ preventScroll: true });
  fill(dialog);
});

/** Opens a drive. */
export function openDrive(drive: Drive): void {
  if (!dialog.open) opener = document.activeElement;
  draw(drive);
  setAddress(drive.address);
  dialog.showModal();
  dialog.scrollTop = 0;
}

/** Closes the open drive, if there is one. */
export function closeDrive(): void {
  dialog.close();
}

/** Redraws the open drive from a newer fleet, under any warning that the dialog would hide. */
export function renewDialog(drives: readonly Drive[], warning: string): void {
  if (!dialog.open || !shown) return;
  const { key, address, serial, model } = shown;
  const alike = drives.filter((drive) => drive.serial === serial && drive.model === model && drive.address === address);
  const drive = alike.find((each) => each.key === key) ?? alike[0];
  const text = drive ? warning : "This drive is not in the latest data. What follows is from before.";
  draw(drive ?? shown, text ? element("p", "notice failing", text) : undefined);
}

/** From now on, the page's address names the open drive, and opens the drive that it names. */
export function linkDrives(drives: () => readonly Drive[]): void {
  const follow = (): void => {
    const drive = location.hash && drives().find(({ address }) => address === location.hash);
    if (drive && drives().length > 1) openDrive(drive);
  };
  isLinked = true;
  addEventListener("hashchange", follow);
  follow();
}
