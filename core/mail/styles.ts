const sans =
  "-apple-system,'Segoe UI',Roboto,Arial,'PingFang SC','Microsoft YaHei','Noto Sans CJK SC',sans-serif";
const mono = "font-family:Menlo,Consolas,monospace";
const [ink, muted, line, sunken, accent] = ["#22211e", "#66635b", "#e2dfd6", "#f4f2ed", "#1c6657"];
const cell = `border:1px solid ${line};padding:6px 10px`;
const heading = "line-height:1.3;margin:1.5em 0 .5em";

/** Styles are written on each element, because many mail programs drop a style sheet. */
export const styles = {
  page: `max-width:600px;margin:0 auto;padding:20px 16px;font:17px/1.65 ${sans};color:${ink};overflow-wrap:break-word`,
  title: "font-size:28px;line-height:1.25;margin:8px 0",
  aside: `font-size:14px;color:${muted}`,
  footer: `font-size:13px;color:${muted};border-top:1px solid ${line};margin-top:32px;padding-top:16px`,
  link: `color:${accent}`,
  quietLink: `color:${muted}`,
  button: `display:inline-block;padding:10px 20px;border-radius:6px;background:${accent};color:#fff;text-decoration:none`,
  quote: `margin:1em 0;padding:0 0 0 16px;border-left:3px solid ${line}`,
  formula: "display:block;margin:1em 0;text-align:center;font-family:Georgia,serif",
  placeholder: `display:block;margin:1em 0;padding:12px;border:1px solid ${line};text-align:center;color:${accent}`,
  task: "list-style:none",
  wide: "overflow-x:auto",
  notes: `font-size:14px;border-top:1px solid ${line};margin-top:2em`,
};

export const elementStyles: Record<string, string> = {
  a: styles.link,
  blockquote: styles.quote,
  code: `${mono};font-size:.88em;background:${sunken}`,
  figcaption: styles.aside,
  figure: "margin:1em 0",
  h1: `font-size:24px;${heading}`,
  h2: `font-size:22px;${heading}`,
  h3: `font-size:19px;${heading}`,
  h4: `font-size:17px;${heading}`,
  h5: `font-size:17px;${heading}`,
  h6: `font-size:17px;${heading}`,
  hr: `border:0;border-top:1px solid ${line};margin:2em 0`,
  img: "max-width:100%;height:auto",
  mark: "background:#fbeea8",
  pre: `${mono};font-size:13px;line-height:1.5;padding:12px;background:${sunken};white-space:pre-wrap;word-break:break-word`,
  table: "border-collapse:collapse;margin:1em 0;font-size:15px",
  td: cell,
  th: `${cell};background:${sunken}`,
};

/** For highlight.js's classes. */
export const codeColours: [RegExp, string][] = [
  [/^hljs-(comment|quote|meta)\b/, muted],
  [/^hljs-(keyword|name|selector-tag|deletion)\b/, "#a03070"],
  [/^hljs-(string|regexp|addition)\b/, accent],
  [/^hljs-(number|literal)\b/, "#94510b"],
];
