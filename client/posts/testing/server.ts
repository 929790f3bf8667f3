import { ApiError } from "../../shell/api.ts";
import { openPost } from "../post-draft.ts";

const blank = { id: 7, status: "draft", kind: "post", slug: "", excerpt: "", tags: [], publishedAt: null };
const usual = {
  coverMediaId: null,
  coverUrl: null,
  commentsOpen: true,
  pinned: false,
  slugFollowsTitle: false,
};

const given = (values) => JSON.parse(JSON.stringify(values));

/** One post and its working copy behind the API's rules for versions. `fault` can fail a write or lose its answer. */
export function serverWith(post?) {
  let clock = 1000;
  const server = {
    post: post && { ...blank, ...usual, version: 1, title: "", bodyMarkdown: "", ...post },
    copy: null,
    writes: [],
    fault: undefined as "refuse" | "loseAnswer" | undefined,
    open: (timeZone = "UTC") => openPost(api, server.post?.id, timeZone),
  };

  function require(holds, code = "VERSION_CONFLICT") {
    if (!holds) throw new ApiError(409, code, code, { post: server.post });
  }

  const write = (method, act) => async (_path, body, query) => {
    const { fault } = server;
    server.fault = undefined;
    if (fault === "refuse") throw new ApiError(0, "UNREACHABLE", "Offline");
    server.writes.push([method, given(body ?? query)]);
    act(given(body ?? query));
    if (fault) throw new ApiError(0, "UNREACHABLE", "Offline");
    return { post: server.post, workingCopy: server.copy };
  };

  const api = {
    get: async () => ({ post: server.post, workingCopy: server.copy }),
    post: write("POST", ({ requestKey, ...fields }) => {
      require(!server.post, "ALREADY_MADE");
      server.post = { ...blank, ...usual, ...fields, version: 1 };
    }),
    patch: write("PATCH", ({ baseVersion, workingCopyVersion, ...changes }) => {
      require(
        baseVersion === server.post.version && (workingCopyVersion ?? 0) === (server.copy?.version ?? 0),
      );
      require(changes.slug !== "taken", "SLUG_TAKEN");
      server.post = { ...server.post, ...changes, version: baseVersion + 1 };
      server.copy = null;
    }),
    put: write("PUT", ({ baseVersion, ...copy }) => {
      require(baseVersion === (server.copy ?? server.post).version);
      server.copy = { ...copy, version: clock++, outdated: server.copy?.outdated ?? false };
    }),
    delete: write("DELETE", ({ baseVersion }) => {
      require(baseVersion === (server.copy ?? server.post).version);
      server.copy = null;
    }),
  };
  return server;
}
