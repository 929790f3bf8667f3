import type { Route } from "../../platform/route.ts";
import { followLink } from "./link-page.tsx";
import { subscribePage } from "./subscribe-page.tsx";

export const readerRoutes: Route[] = (["get", "post"] as const).flatMap((method): Route[] => [
  {
    method,
    path: "/mail/:purpose/:token",
    access: "anyone",
    fromAnyOrigin: true,
    handle: followLink,
  },
  { method, path: "/:author{@[^/]+}/subscribe", access: "anyone", handle: subscribePage },
  { method, path: "/subscribe", access: "anyone", handle: subscribePage },
]);
