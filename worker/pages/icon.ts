import type { Upload } from "#core/templates/view.ts";
import type { AppContext } from "../platform/context.ts";
import { narrowedAddress } from "./links.ts";
import { surroundings } from "./reads/surroundings.ts";
import { visitOf } from "./visit.ts";

const ICON_WIDTH = 480;

const satchel = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 32 32"><rect width="32" height="32" rx="7" fill="#1c6657"/><path d="M7 11h18v13H7zM12 11V8h8v3M7 15l9 3 9-3M16 16v4" fill="none" stroke="#fff" stroke-width="2" stroke-linejoin="round"/></svg>`;

export async function icon(): Promise<Response> {
  const headers = { "Content-Type": "image/svg+xml", "Cache-Control": "public, max-age=604800" };
  return new Response(satchel, { headers });
}

export const iconAddress = (own?: Upload | null): string =>
  own ? narrowedAddress(own, ICON_WIDTH) : "/favicon.svg";

/** Feed readers, and a browser that shows a file, ask for `/favicon.ico` whatever a page says. */
export async function rootIcon(c: AppContext): Promise<Response> {
  const host = await surroundings(visitOf(c, null));
  return c.redirect(iconAddress("choices" in host ? host.choices?.icon : null));
}
