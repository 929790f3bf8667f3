import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { useEffect, useLayoutEffect, useRef } from "preact/hooks";
import type { Text } from "#core/language.ts";
import { t } from "../shell/language.ts";
import { ErrorNote } from "../ui/error-note.tsx";
import { Loading } from "../ui/loaded.tsx";
import type { BlogForm } from "./blog-form.ts";
import { messages } from "./messages.ts";
import { type Scheme, showIn, showScheme } from "./preview-document.ts";
import type { PreviewModel } from "./preview-model.ts";

const TYPING_PAUSE_MILLISECONDS = 200;
const DESKTOP_WIDTH = 1280;
const PHONE_WIDTH = 375;

interface ToggleProps<Value> {
  label: Text;
  options: [Value, Text][];
  value: Value;
  onChoose(value: Value): void;
}

function Toggle<Value>({ label, options, value, onChoose }: ToggleProps<Value>): VNode {
  return (
    <fieldset class="blog-toggle" aria-label={t(label)}>
      {options.map(([option, text]) => (
        <button key={text.en} type="button" aria-pressed={option === value} onClick={() => onChoose(option)}>
          {t(text)}
        </button>
      ))}
    </fieldset>
  );
}

/** Links lead to other pages of the preview, and nothing in it leaves the app or sends a form. */
function keepInside(frame: Window, model: PreviewModel): void {
  frame.addEventListener("submit", (event) => event.preventDefault());
  frame.addEventListener("click", (event) => {
    const href = (event.target as Element).closest("a")?.getAttribute("href");
    if (!href) return;
    event.preventDefault();
    if (href.startsWith("#")) frame.document.getElementById(href.slice(1))?.scrollIntoView();
    else if (href.startsWith("/")) model.path.value = href;
  });
}

interface PreviewProps {
  form: BlogForm;
  model: PreviewModel;
  samplePost: string | null;
}

export function Preview({ form, model, samplePost }: PreviewProps): VNode {
  const stage = useRef<HTMLDivElement>(null);
  const frame = useSignal<Window | null>(null);
  const room = useSignal(0);
  const isPhone = useSignal(innerWidth < 700);
  const scheme = useSignal<Scheme>(matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light");
  const [changes, path, shown] = [form.previewed.value, model.path.value, model.shown.value];

  useEffect(() => {
    const isTyping = shown?.path === path;
    const timer = setTimeout(() => model.draw(changes), isTyping ? TYPING_PAUSE_MILLISECONDS : 0);
    return () => clearTimeout(timer);
  }, [JSON.stringify(changes), path]);

  const drawnPath = useRef("");
  useEffect(() => {
    const target = frame.value;
    if (!target || !shown) return;
    const isWanted = (): boolean => model.shown.peek() === shown;
    void showIn(target, shown, isWanted).then(() => {
      showScheme(target, scheme.peek());
      if (drawnPath.current !== shown.path) target.scrollTo(0, 0);
      drawnPath.current = shown.path;
    });
  }, [frame.value, shown]);

  useEffect(() => {
    if (frame.value) showScheme(frame.value, scheme.value);
  }, [scheme.value]);

  useLayoutEffect(() => {
    const observer = new ResizeObserver(([entry]) => (room.value = entry?.contentRect.width ?? 0));
    if (stage.current) observer.observe(stage.current);
    return () => observer.disconnect();
  }, []);

  const width = isPhone.value ? PHONE_WIDTH : DESKTOP_WIDTH;
  const scale = Math.min(1, room.value / width) || 1;
  const pages: [string, Text][] = [
    ["/", messages.frontPage],
    ["/archive", messages.archive],
  ];
  if (samplePost) pages.splice(1, 0, [samplePost, messages.aPost]);
  return (
    <section class="blog-preview" aria-label={t(messages.preview)}>
      <div class="row spread">
        <Toggle
          label={messages.page}
          options={pages}
          value={path}
          onChoose={(to) => (model.path.value = to)}
        />
        <div class="row">
          <Toggle
            label={messages.screen}
            options={[
              [false, messages.desktop],
              [true, messages.phone],
            ]}
            value={isPhone.value}
            onChoose={(to) => (isPhone.value = to)}
          />
          <Toggle<Scheme>
            label={messages.colours}
            options={[
              ["light", messages.light],
              ["dark", messages.dark],
            ]}
            value={scheme.value}
            onChoose={(to) => (scheme.value = to)}
          />
        </div>
      </div>
      <ErrorNote error={model.error.value} onRetry={() => model.draw(changes)} />
      <div class="blog-stage" ref={stage}>
        {!shown && !model.error.value && <Loading />}
        <iframe
          title={t(messages.preview)}
          srcdoc="<!doctype html>"
          style={{
            width: `${width}px`,
            height: `${100 / scale}%`,
            transform: `translateX(-50%) scale(${scale})`,
          }}
          onLoad={({ currentTarget: { contentWindow } }) => {
            if (contentWindow) keepInside(contentWindow, model);
            frame.value = contentWindow;
          }}
        />
      </div>
    </section>
  );
}
