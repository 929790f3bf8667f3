import { type EditorView, WidgetType } from "@codemirror/view";
import { messages as pageMessages } from "#core/markdown/messages.ts";
import { t } from "../../shell/language.ts";
import { messages } from "../messages.ts";
import { fetchHtml, knownHtml, showFormula } from "./on-demand.ts";

export function make<Name extends keyof HTMLElementTagNameMap>(
  name: Name,
  className = "",
): HTMLElementTagNameMap[Name] {
  return Object.assign(document.createElement(name), className ? { className } : {});
}

/** A press on a widget puts the cursor in its source, this far from where the widget stands. */
export function editOnPress(
  view: EditorView,
  widget: HTMLElement,
  offset: (target: Element) => number,
): void {
  widget.addEventListener("mousedown", (event) => {
    const target = event.target as HTMLElement;
    const isOnScrollbar = target.scrollWidth > target.clientWidth && event.offsetY > target.clientHeight;
    if (event.button !== 0 || (isOnScrollbar && target.clientHeight > 0)) return;
    event.preventDefault();
    if (!widget.classList.contains("below")) {
      view.dispatch({
        selection: { anchor: view.posAtDOM(widget) + offset(target) },
        userEvent: "select.pointer",
      });
    }
    view.focus();
  });
}

/** An upload is shown by its smaller copy. */
export const shownAddress = (address: string): string =>
  /^\/static\/media\/[^?#]*\.(jpe?g|png|webp|avif|heic)$/i.test(address) ? `${address}?w=1440` : address;

/** The sizes of pictures, by address, so that the text does not jump when one is drawn or drawn again. */
export const pictureSizes = new Map<string, { width: number; height: number }>();

/** The most that a picture takes of the editor. */
const pictureBox = { width: 736, height: 440 };

function shownSize(address: string): { width: number; height: number } | undefined {
  const size = pictureSizes.get(address);
  if (!size) return undefined;
  const scale = Math.min(1, pictureBox.width / size.width, pictureBox.height / size.height);
  return { width: Math.round(size.width * scale), height: Math.round(size.height * scale) };
}

export class PictureWidget extends WidgetType {
  readonly #address: string;
  readonly #alt: string;

  constructor(address: string, alt: string) {
    super();
    this.#address = address;
    this.#alt = alt;
  }

  override eq(other: PictureWidget): boolean {
    return other.#address === this.#address && other.#alt === this.#alt;
  }

  override get estimatedHeight(): number {
    return shownSize(this.#address)?.height ?? -1;
  }

  /** Typing its description does not load the picture again. */
  override updateDOM(dom: HTMLElement): boolean {
    const image = dom.querySelector("img");
    if (image?.getAttribute("src") !== shownAddress(this.#address)) return false;
    image.alt = this.#alt;
    return true;
  }

  toDOM(view: EditorView): HTMLElement {
    const dom = make("span", "lp-picture");
    const image = Object.assign(make("img"), { src: shownAddress(this.#address), alt: this.#alt });
    Object.assign(image, shownSize(this.#address));
    image.onload = () => {
      const { naturalWidth: width, naturalHeight: height } = image;
      if (width && height) pictureSizes.set(this.#address, { width, height });
      Object.assign(image, shownSize(this.#address));
      view.requestMeasure();
    };
    image.onerror = () => {
      const notice = Object.assign(make("span", "lp-missing"), {
        textContent: t(messages.pictureMissing(this.#alt)),
      });
      image.replaceWith(notice);
      view.requestMeasure();
    };
    dom.append(image);
    editOnPress(view, dom, () => 0);
    return dom;
  }
}

export class TaskWidget extends WidgetType {
  readonly #done: boolean;

  constructor(done: boolean) {
    super();
    this.#done = done;
  }

  override eq(other: TaskWidget): boolean {
    return other.#done === this.#done;
  }

  toDOM(view: EditorView): HTMLElement {
    const ariaLabel = t(pageMessages[this.#done ? "done" : "toDo"]);
    const box = Object.assign(make("input", "lp-task"), {
      type: "checkbox",
      checked: this.#done,
      tabIndex: -1,
      ariaLabel,
    });
    box.onmousedown = (event) => event.preventDefault();
    box.onclick = (event) => {
      event.preventDefault();
      const start = view.posAtDOM(box);
      const from = start + view.state.sliceDoc(start, view.state.doc.lineAt(start).to).indexOf("[") + 1;
      view.dispatch({
        changes: { from, to: from + 1, insert: this.#done ? " " : "x" },
        userEvent: "input.format",
      });
    };
    return box;
  }
}

/** Where a widget stands: in a line, in place of its source's lines, or below them while they are edited. */
export type Place = "inline" | "instead" | "below";

export class FormulaWidget extends WidgetType {
  readonly #source: string;
  readonly #place: Place;

  constructor(source: string, place: Place) {
    super();
    this.#source = source;
    this.#place = place;
  }

  override eq(other: FormulaWidget): boolean {
    return other.#source === this.#source && other.#place === this.#place;
  }

  override get estimatedHeight(): number {
    return this.#place === "inline" ? -1 : 56;
  }

  toDOM(view: EditorView): HTMLElement {
    const isInline = this.#place === "inline";
    const dom = isInline ? make("span", "prose lp-formula") : make("div", `prose lp-block ${this.#place}`);
    const markerLength = this.#source.startsWith("$$") ? 2 : 1;
    const target = markerLength === 2 ? dom.appendChild(make("span", "formula")) : dom;
    showFormula(view, target, this.#source.slice(markerLength, -markerLength), markerLength === 2);
    editOnPress(view, dom, () => markerLength);
    return dom;
  }
}

const TYPING_PAUSE_MS = 400;
const waiting = new WeakMap<HTMLElement, ReturnType<typeof setTimeout>>();

/** A diagram, or HTML that holds pictures or a table: only the server can say how those look. */
export class RenderedWidget extends WidgetType {
  readonly #source: string;
  readonly #place: Place;

  constructor(source: string, place: Place) {
    super();
    this.#source = source;
    this.#place = place;
  }

  override eq(other: RenderedWidget): boolean {
    return other.#source === this.#source && other.#place === this.#place;
  }

  override get estimatedHeight(): number {
    return 240;
  }

  toDOM(view: EditorView): HTMLElement {
    const dom = make("div", `prose lp-block ${this.#place}`);
    dom.append(Object.assign(make("pre"), { textContent: this.#source }));
    editOnPress(view, dom, () => 0);
    // Following a link would leave the page, and its unsaved text.
    dom.addEventListener("click", (event) => event.preventDefault());
    dom.addEventListener("load", () => view.requestMeasure(), true);
    this.#fill(dom, view);
    return dom;
  }

  /** While its source is typed, the last drawing stays until the next has come. */
  override updateDOM(dom: HTMLElement, view: EditorView): boolean {
    if (this.#place !== "below" || !dom.classList.contains("below")) return false;
    this.#fill(dom, view);
    return true;
  }

  override destroy(dom: HTMLElement): void {
    clearTimeout(waiting.get(dom));
  }

  #fill(dom: HTMLElement, view: EditorView): void {
    this.destroy(dom);
    waiting.delete(dom);
    function show(html: string): void {
      // HTML of which nothing is allowed would leave nothing to click on.
      if (html.trim()) dom.innerHTML = html;
      view.requestMeasure();
    }
    const known = knownHtml(this.#source);
    if (known !== undefined) {
      show(known);
      return;
    }
    const ask = async (): Promise<void> => {
      // Offline, the source stays in sight.
      const html = await fetchHtml(this.#source).catch(() => "");
      if (waiting.get(dom) === timer) show(html);
    };
    const timer = setTimeout(ask, this.#place === "below" ? TYPING_PAUSE_MS : 50);
    waiting.set(dom, timer);
  }
}
