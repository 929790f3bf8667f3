import { MiB } from "#core/units.ts";
import type { AppContext } from "./context.ts";
import { notFound } from "./errors.ts";
import type { Feature } from "./feature.ts";
import { Recent } from "./recent.ts";
import type { Route } from "./route.ts";

async function serve(c: AppContext, path: string, cacheControl: string): Promise<Response> {
  const headers = { "If-None-Match": c.req.header("If-None-Match") ?? "" };
  const asset = await c.env.ASSETS.fetch(new URL(path, "https://assets"), { headers });
  if (!asset.ok && asset.status !== 304) throw notFound();
  const response = new Response(asset.body, asset);
  response.headers.set("Cache-Control", cacheControl);
  return response;
}

/** On Cloudflare these never reach the Worker. On an own server, asking the assets each time is slower than a page. */
const hashedFiles = new Recent<{ body: ArrayBuffer; headers: Record<string, string> }>(4 * MiB);

async function serveHashed(c: AppContext): Promise<Response> {
  const path = c.var.url.pathname;
  let file = hashedFiles.get(path);
  if (!file || c.req.header("If-None-Match")) {
    const response = await serve(c, path, "public, max-age=31536000, immutable");
    if (response.status !== 200) return response;
    file = { body: await response.arrayBuffer(), headers: Object.fromEntries(response.headers) };
    hashedFiles.set(path, file, file.body.byteLength);
  }
  return new Response(file.body, { headers: file.headers });
}

function route(path: string, handle: Route["handle"]): Route {
  return { method: "get", path, access: "anyone", sameForAll: true, handle };
}

/** The built app: one page, and files whose names change with their content. */
export const appFilesFeature: Feature = {
  routes: [
    ...["/login", "/register", "/reset", "/me/*"].map((path) =>
      route(path, (c) => serve(c, "/index.html", "no-cache")),
    ),
    route("/assets/:file", serveHashed),
  ],
};
