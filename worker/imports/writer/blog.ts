import { isMenuAddress } from "#core/api/blog.ts";
import type { OfferedSetting } from "#core/api/imports.ts";
import type { SetName } from "#core/archive/record-sets.ts";
import { isReservedName } from "#core/blog/paths.ts";
import type { MenuItem } from "#core/blog/settings.ts";
import type { SourceBlog, SourceMenuItem } from "#core/imports/records.ts";
import { languageOf } from "#core/language.ts";
import { limits } from "#core/limits.ts";
import { addressKey } from "#core/old-addresses.ts";
import { encodePart } from "#core/paths.ts";
import { truncate } from "#core/slug.ts";
import { isTimeZone } from "#core/text/time-zone.ts";
import { removedAmong } from "../../accounts/removals.ts";
import { guard } from "../../platform/statements.ts";
import { messages } from "../messages.ts";
import { objectRestoreOf } from "../restore/object.ts";
import { accountOf, sameValue, type Values } from "../restore/restoring.ts";
import { finished, type Phase, type Run } from "../run.ts";
import { placeOfPost } from "./links.ts";
import { bySlug, seekPath, slugIn } from "./sought-paths.ts";

const line = (text: string | undefined, most: number): string =>
  truncate(
    (text ?? "")
      .toWellFormed()
      .replace(/[\s\p{Cc}]+/gu, " ")
      .trim(),
    most,
  );

const isOldPath = (url: string): boolean => /^\/(?!\/)/.test(url);

/** Keeps what no earlier record of the source has said, and the longest menu. */
export function stageBlog(run: Run, given: SourceBlog): void {
  const earlier = run.state.blog;
  const menu = (given.menu ?? []).slice(0, limits.menuItems).map(({ label, url }) => ({
    label: line(label, limits.nameCharacters),
    url: line(url, limits.addressCharacters),
  }));
  const zone = given.timeZone && !/^(Etc\/)?(UTC|GMT)$/i.test(given.timeZone) && isTimeZone(given.timeZone);
  run.state.blog = {
    title: earlier?.title || line(given.title, limits.nameCharacters),
    description: earlier?.description || line(given.description, limits.blogDescriptionCharacters),
    language: earlier?.language || languageOf(given.language),
    timeZone: earlier?.timeZone || (zone ? given.timeZone : undefined),
    menu: earlier?.menu && earlier.menu.length >= menu.length ? earlier.menu : menu,
  };
  for (const { url } of menu) if (isOldPath(url)) seekPath(run, url);
}

/** What most blogs call their lists, where the source gave no address for them. */
const usualLists = new Map([
  ["/", "/"],
  ["/archive", "/archive"],
  ["/archives", "/archive"],
  ["/posts", "/posts"],
  ["/blog", "/posts"],
  ["/tags", "/tags"],
  ["/categories", "/tags"],
]);

/** Where a menu item leads here, from the blog's root. A page that readers cannot open is no place to lead. */
function pathHere(run: Run, url: string): string | undefined {
  const key = addressKey(url);
  const postAt = (at: string): string | undefined => {
    const post = run.notes.postAt.get(at);
    const place = post?.isPublic && placeOfPost(run, post.key);
    return place
      ? `${post.kind === "page" && !isReservedName(place.slug) ? "" : "/posts"}/${encodePart(place.slug)}`
      : undefined;
  };
  if (key === "/") return key;
  const list = run.notes.listAt.get(key);
  return postAt(key) ?? list ?? usualLists.get(`/${slugIn(key)}`) ?? postAt(bySlug(slugIn(key) ?? "/"));
}

function menuOf(run: Run, items: SourceMenuItem[]): { menu: MenuItem[]; lost: string[] } {
  const here = items.map(({ label, url }) => ({
    label,
    url: (isOldPath(url) ? pathHere(run, url) : url) ?? "",
  }));
  const works = ({ label, url }: MenuItem): boolean => label !== "" && isMenuAddress(url);
  return {
    // Categories and tags lead to one list here.
    menu: here.filter((item, at) => works(item) && here.findIndex(({ url }) => url === item.url) === at),
    lost: here.flatMap((item) => (works(item) ? [] : item.label || item.url)),
  };
}

/** Gives the set's fields the values that are offered, where they are as in a new account and were never cleared. */
async function offer(run: Run, set: SetName, offered: Values): Promise<OfferedSetting[]> {
  const fields = Object.keys(offered).filter((field) => offered[field] && !sameValue(offered[field], []));
  if (fields.length === 0) return [];
  const restore = objectRestoreOf(set);
  const { values, isStill } = await restore.read(accountOf(run));
  const cleared = await removedAmong(run.db, run.userId, set, fields);
  const differing = fields.filter((field) => !sameValue(values[field], offered[field]));
  const unset = differing.filter(
    (field) => sameValue(values[field], restore.blank("")[field]) && !cleared.has(field),
  );
  if (unset.length > 0 && run.state.task.options?.blogSettings !== false && !run.isPreview) {
    const [before, after] = [values, offered].map((from) =>
      Object.fromEntries(unset.map((field) => [field, from[field]])),
    ) as [Values, Values];
    run.write([guard(isStill), ...(await restore.write(accountOf(run), after, null))]);
    run.made(set, [{ recordId: run.userId, action: "changed", filled: { before, after } }]);
  }
  return differing.map((field) => {
    const value = offered[field] as string | MenuItem[];
    return {
      field: field as OfferedSetting["field"],
      value: typeof value === "string" ? value : value.map(({ label }) => label).join(" · "),
      isUnset: unset.includes(field),
    };
  });
}

/** After the posts and lists, which the menu leads to. */
export const blogPhase: Phase<never> = {
  stage: "writing",
  weight: 0,
  applies: ({ blog }) => blog !== undefined,
  async step(run) {
    const { title, description, language, timeZone, menu: items = [] } = run.state.blog ?? {};
    const { menu, lost } = menuOf(run, items);
    const settings = [
      ...(await offer(run, "blog", { title, description, language, navigation: menu })),
      ...(await offer(run, "profile", { timeZone })),
    ];
    run.state.totals.blogSettings = settings;
    const takesMenu =
      run.state.task.options?.blogSettings !== false &&
      settings.some(({ field, isUnset }) => field === "navigation" && isUnset);
    if (lost.length > 0 && takesMenu) run.warn(run.state.task.filename, messages.menuItemsLost(lost));
    return finished;
  },
};
