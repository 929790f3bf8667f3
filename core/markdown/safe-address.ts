import { names } from "./tree.ts";

const linkSchemes = names("http https mailto tel sms ftp irc ircs xmpp matrix magnet gemini");

/** The address as a browser would read it, or undefined if following it could run something. */
export function safeAddress(written: string, use: "link" | "image" | "media"): string | undefined {
  const address = written.replace(/\p{Cc}/gu, "").trim();
  const scheme = /^([a-z][a-z\d+.-]*):/i.exec(address)?.[1]?.toLowerCase();
  if (scheme === undefined || scheme === "http" || scheme === "https") return address;
  if (use === "link") return linkSchemes.has(scheme) ? address : undefined;
  return use === "image" && /^data:image\//i.test(address) ? address : undefined;
}
