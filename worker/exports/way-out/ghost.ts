import { csvLine } from "#core/subscribers/csv.ts";
import { audienceOf } from "#core/way-out/audience.ts";
import {
  ghostFilePath,
  ghostHtml,
  ghostPost,
  ghostPostPath,
  ghostTagLinks,
  ghostTags,
} from "#core/way-out/ghost.ts";
import { directorySections } from "../writer/ending.ts";
import {
  appendAll,
  appendItems,
  eachPage,
  entry,
  jsonArray,
  once,
  type Section,
  text,
} from "../writer/section.ts";
import { copyUploads } from "../writer/uploads.ts";
import { type Addresses, bodyOf, eachPost, noteSection, surveySections, usageOf } from "./common.ts";

const HERE = "__GHOST_URL__";

const addressesAt = (origin: string): Addresses => ({
  upload: (upload) => `${HERE}/${ghostFilePath(upload)}`,
  post: (slug, isPublic) => HERE + ghostPostPath(origin, slug, isPublic),
  // Ghost makes up each tag's slug as it imports it.
  tag: () => undefined,
  home: `${HERE}/`,
});

const start = once(({ entries, task }) => {
  const meta = { exported_on: Date.parse(task.exportCutoffAt), version: "5.0.0" };
  return entries.append(`{"db": [{"meta": ${JSON.stringify(meta)}, "data": {\n"posts": `);
});

const posts = eachPost((build, post) => {
  const { origin, exportCutoffAt } = build.task;
  const addresses = addressesAt(origin);
  const upload = build.workspace.upload(post.coverMediaId ?? 0);
  const cover = upload && !upload.lost ? addresses.upload(upload) : post.remoteCover;
  const html = ghostHtml(bodyOf(build, post, addresses));
  return appendItems(build, [ghostPost(origin, post, audienceOf(post, exportCutoffAt), html, cover)]);
});

/** Each tag is written with the first post that has it, which stays the same when a step is made again. */
const tags = eachPost((build, post) => {
  const { workspace } = build;
  const firsts = ghostTags(post).filter(({ id }) => (workspace.fact(`tag:${id}`) ?? post.id) === post.id);
  for (const { id } of firsts) workspace.setFact(`tag:${id}`, post.id);
  return appendItems(build, firsts);
});

/** Those who left go too, so that Ghost knows not to write to them. Ghost would take a masked address for a real one. */
const members = eachPage("subscribers", (build, { items }) => {
  const people = build.task.maskPolicy === "raw" ? items : [];
  const lines = people.flatMap(({ email, name, status, subscribedAt }) =>
    email ? csvLine([email, name, String(status === "subscribed"), subscribedAt ?? ""]) : [],
  );
  return appendAll(build, lines);
});

/** A ZIP that Ghost's importer takes as it is. */
export const ghostSections: Section[] = [
  ...surveySections,
  copyUploads(({ workspace }, upload) => usageOf(workspace, upload.id) && ghostFilePath(upload)),
  ...entry("ghost.json", [
    start,
    ...jsonArray(posts),
    text(',\n"tags": '),
    ...jsonArray(tags),
    text(',\n"posts_tags": '),
    ...jsonArray(eachPost((build, post) => appendItems(build, ghostTagLinks(post)))),
    text("\n}}]}\n"),
  ]),
  ...entry("members.csv", [text(csvLine(["email", "name", "subscribed_to_emails", "created_at"])), members]),
  noteSection("ghost"),
  ...directorySections,
];
