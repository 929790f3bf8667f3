import type { ComponentChildren, VNode } from "preact";
import type { SectionName } from "../blog/sections.ts";
import type { Text } from "../language.ts";
import { Group } from "./lists.tsx";
import type { View } from "./view.ts";

/** How a feature's own list is drawn: as a page of the blog, on the profile, and in the offline copy. */
export interface SectionTemplate<Item> {
  /** Its address under the blog's root, and its file's name in the offline copy. */
  name: SectionName;
  title: Text;
  nothingYet: Text;
  /** Such as "3 events", for the head of its page. */
  count(total: number): Text;
  /** Such as "3 events in all", for the link from the profile. */
  all(total: number): Text;
  /** The heading that an item stands under on the section's own page. */
  groupOf(item: Item): string;
  List(props: { children: ComponentChildren }): VNode;
  Item(props: { view: View; item: Item; inGroup: boolean }): VNode;
}

interface ItemsProps<Item> {
  view: View;
  section: SectionTemplate<Item>;
  items: Item[];
}

export function SectionItems<Item>({
  view,
  section,
  items,
  inGroup,
}: ItemsProps<Item> & { inGroup: boolean }): VNode {
  return (
    <section.List>
      {items.map((item) => (
        <section.Item view={view} item={item} inGroup={inGroup} />
      ))}
    </section.List>
  );
}

export function SectionGroups<Item>({ view, section, items }: ItemsProps<Item>): VNode {
  if (items.length === 0) return <p class="aside">{view.t(section.nothingYet)}</p>;
  return (
    <>
      {[...Map.groupBy(items, section.groupOf)].map(([title, ofGroup]) => (
        <Group title={title}>
          <SectionItems view={view} section={section} items={ofGroup} inGroup />
        </Group>
      ))}
    </>
  );
}
