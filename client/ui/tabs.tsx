import type { VNode } from "preact";
import { addressWith } from "../shell/router.ts";

interface TabsProps<Choice> {
  label: string;
  /** The name in the address's query that the tabs set. */
  name: string;
  choices: readonly Choice[];
  chosen: Choice;
  children: (choice: Choice) => string;
}

/** Links that change one value in the query, and go back to the first page. */
export function Tabs<Choice extends string>({
  label,
  name,
  choices,
  chosen,
  children,
}: TabsProps<Choice>): VNode {
  return (
    <nav class="tabs" aria-label={label}>
      {choices.map((choice) => (
        <a
          key={choice}
          href={addressWith({ [name]: choice, page: undefined })}
          aria-current={choice === chosen ? "page" : undefined}
        >
          {children(choice)}
        </a>
      ))}
    </nav>
  );
}
