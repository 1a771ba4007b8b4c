// `smartctl -A` prints the table without the model. smartctl knew the model, though, and named the attributes by it.
// These are the names that mean the same on every real report that has them. Its default names, such as
// Media_Wearout_Indicator for 233, go with the id on any drive, and so say nothing.
import type { AttributeDefinition, Variant } from "../core/plugin.ts";
import { lifeLeft, lifeUsed } from "./common_attributes.ts";

function named(name: RegExp, attribute: AttributeDefinition): Variant {
  return { when: { attributeNames: { [attribute.id]: name } }, attributes: [attribute] };
}

/** The wear of a drive that no family recognises, by the name that smartctl gave it. */
export const NAMED_ATTRIBUTES: readonly Variant[] = [
  named(/^Remaining_Life/, lifeLeft(169, { width: 4, signed: true })),
  named(/^Wear_Leveling_Count/, lifeLeft(173)),
  named(/^Lifetime_Remain/, lifeLeft(201)),
  named(/^Perc.*Life.*_(Remain|Used)/, lifeUsed(202, { width: 2 })),
  named(/^SSD_Life_Left_Perc/, lifeLeft(231)),
  named(/^Remaining_Life/, lifeLeft(233)),
  named(/Life_Remaining/, lifeLeft(245)),
];
