import "./ui/ui.css";
import "./app/app.css";
import { effect } from "@preact/signals";
import { render } from "preact";
import { languageTags } from "#core/language.ts";
import { App } from "./app/app.tsx";
import { account, refreshAccount } from "./shell/account.ts";
import { browserLanguage, language, t } from "./shell/language.ts";
import { startRouter } from "./shell/router.ts";

language.value = browserLanguage();
effect(() => {
  document.documentElement.lang = t(languageTags);
});
// Comments may have come in while the tab was hidden. If asking fails, what we have will do.
document.addEventListener("visibilitychange", () => {
  if (account.value && !document.hidden) refreshAccount().catch(() => {});
});
startRouter();
render(<App />, document.getElementById("app") ?? document.body);
