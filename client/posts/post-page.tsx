import "./posts.css";
import type { VNode } from "preact";
import { useRef } from "preact/hooks";
import { editorPath } from "#core/paths.ts";
import { api } from "../shell/api.ts";
import { authorTimeZone } from "../shell/format.ts";
import { t } from "../shell/language.ts";
import { address, navigate } from "../shell/router.ts";
import { Loaded, useLoader } from "../ui/loaded.tsx";
import { Page } from "../ui/page.tsx";
import { messages } from "./messages.ts";
import { openPost } from "./post-draft.ts";
import { PostEditor } from "./post-editor.tsx";

export function PostPage(): VNode {
  const digits = /\d+/.exec(address.value.pathname)?.[0];
  const id = digits === undefined ? undefined : Number(digits);
  // A new post gets its address with its first save, and the editor must carry on undisturbed.
  const visit = useRef({ id });
  if (visit.current.id !== id) visit.current = { id };
  const loader = useLoader(() => openPost(api, id, authorTimeZone()), [visit.current]);

  function onIdentified(newId: number): void {
    // A post that is first saved on the way out must not take the place of the page that follows.
    if (id !== undefined || location.pathname !== address.value.pathname) return;
    visit.current.id = newId;
    navigate(editorPath(newId), { replace: true });
  }

  const draft = loader.data.value;
  if (draft) return <PostEditor key={draft} draft={draft} onIdentified={onIdentified} />;
  return (
    <Page title={t(id === undefined ? messages.newPost : messages.editPost)} width="wide">
      <Loaded loader={loader}>{() => null}</Loaded>
    </Page>
  );
}
