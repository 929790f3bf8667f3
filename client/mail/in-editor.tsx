import type { ComponentProps, VNode } from "preact";
import type { Post } from "#core/api/posts.ts";
import { signedIn } from "../shell/account.ts";
import { Lazy } from "../ui/loaded.tsx";
import type * as parts from "./send-post.tsx";

// What the post editor shows of mail. Only an author with a newsletter fetches it.
const load = (): Promise<typeof parts> => import("./send-post.tsx");

/** Whether this author has a newsletter, and may send it. */
export function offersSending(kind: Post["kind"]): boolean {
  const { mail } = signedIn();
  return kind === "post" && mail !== null && mail.maySend && mail.hasNewsletter;
}

export function SendChoice(props: ComponentProps<typeof parts.SendChoice>): VNode {
  return <Lazy load={load}>{(loaded) => <loaded.SendChoice {...props} />}</Lazy>;
}

export function SendNow(props: ComponentProps<typeof parts.SendNow>): VNode {
  return <Lazy load={load}>{(loaded) => <loaded.SendNow {...props} />}</Lazy>;
}

export function PostMailPanel(props: ComponentProps<typeof parts.PostMailPanel>): VNode {
  return <Lazy load={load}>{(loaded) => <loaded.PostMailPanel {...props} />}</Lazy>;
}
