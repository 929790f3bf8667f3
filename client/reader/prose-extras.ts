// What script adds to a post: Copy on code, enlarging a picture, and playing a video in place.
import "./prose-extras.css";
import { playerAddress } from "#core/markdown/players.ts";

const words = document.documentElement.lang.startsWith("zh")
  ? { copy: "复制", copied: "已复制", close: "关闭" }
  : { copy: "Copy", copied: "Copied", close: "Close" };

const make = <Name extends keyof HTMLElementTagNameMap>(
  name: Name,
  properties: Partial<HTMLElementTagNameMap[Name]>,
): HTMLElementTagNameMap[Name] => Object.assign(document.createElement(name), properties);

for (const code of document.querySelectorAll(".prose pre")) {
  const button = make("button", { textContent: words.copy, ariaLive: "polite" });
  button.onclick = async () => {
    try {
      await navigator.clipboard.writeText(code.textContent.replace(/\n$/, ""));
      button.textContent = words.copied;
      setTimeout(() => (button.textContent = words.copy), 2_000);
    } catch {
      // Without the clipboard, as over plain HTTP, the code is at least ready for Ctrl+C.
      getSelection()?.selectAllChildren(code);
    }
  };
  const holder = make("div", { className: "copy" });
  holder.append(button);
  code.before(holder);
}

for (const picture of document.querySelectorAll<HTMLImageElement>(".prose img:not(a img)")) {
  function enlarge(): void {
    // On the body, where an author's own CSS does not reach.
    const dialog = document.body.appendChild(
      make("dialog", { className: "enlarged", ariaLabel: picture.alt }),
    );
    const { src, alt } = picture;
    const close = make("button", { className: "close", textContent: "×", ariaLabel: words.close });
    dialog.append(close, make("img", { src, alt, className: picture.closest(".diagram") ? "diagram" : "" }));
    dialog.onclick = () => dialog.close();
    dialog.onclose = () => dialog.remove();
    dialog.showModal();
  }
  picture.tabIndex = 0;
  picture.onclick = enlarge;
  picture.onkeydown = (event) => {
    if (event.key !== "Enter") return;
    // The same key would go on to press the dialog's Close.
    event.preventDefault();
    enlarge();
  };
}

for (const link of document.querySelectorAll<HTMLAnchorElement>(".prose a.embed")) {
  const src = playerAddress(new URL(link.href));
  if (!src) continue;
  link.onclick = (event) => {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    const frame = make("iframe", { src, title: link.text, allow: "autoplay; fullscreen; encrypted-media" });
    // The link stays below, for a video whose owner does not allow it to be played elsewhere.
    link.before(frame);
    link.onclick = null;
    frame.focus();
  };
}
