import type { ComponentChildren, VNode } from "preact";
import { messages } from "./messages.ts";
import type { View } from "./view.ts";

interface NoticeProps {
  view: View;
  /** An error's HTTP status. */
  status?: number;
  title: string;
  text: string;
  /** What the reader can do next: a form or a button. */
  children?: ComponentChildren;
}

/** A page that says one thing. */
export function Notice({ view, status, title, text, children }: NoticeProps): VNode {
  return (
    <div class="mishap">
      {status && <p class="facts">{status}</p>}
      <h1>{title}</h1>
      <p>{text}</p>
      {children}
      <p>
        <a href={view.links.home}>{view.t(messages.backHome)}</a>
      </p>
    </div>
  );
}
