const pixel =
  "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mP8z8BQDwAEhQGAhKmMIQAAAABJRU5ErkJggg==";

/**
 * Gives an account one of everything, through the API, in workerd or on a running site. `say` makes the
 * text for each field from the field's name.
 */
export async function fillAccount(user, guest, say = (field) => `${field} 你好`) {
  const image = await user.upload(`${say("photo")}.png`, Buffer.from(pixel, "base64"));
  const unused = await user.upload(`${say("secret file")}.txt`, Buffer.from(say("secret bytes")));
  const write = (name, fields = {}) =>
    user.post({
      title: say(`${name} title`),
      slug: say(name),
      excerpt: say(`${name} excerpt`),
      tags: [say(`${name} tag`)],
      bodyMarkdown: `${say(`${name} body`)}\n\n![A photo](${image.url})`,
      status: "published",
      ...fields,
    });
  const first = await write("post", { coverMediaId: image.id, publishedAt: "2024-03-01T08:00:00Z" });
  const { post } = await user.api("PATCH", `/api/me/posts/${first.id}`, { slug: say("moved") });
  const page = await write("page", { kind: "page" });
  const draft = await write("secret draft", { status: "draft" });
  await write("secret private", { status: "private" });
  const trashed = await write("secret trashed");
  await user.api("DELETE", `/api/me/posts/${trashed.id}`);

  await user.api("PATCH", "/api/me/profile", {
    displayName: say("name"),
    bio: say("bio"),
    phone: say("secret phone"),
    links: [{ label: say("link"), url: "https://example.com/" }],
    avatarMediaId: image.id,
    timeZone: "Asia/Shanghai",
  });
  await user.api("PATCH", "/api/me/blog", {
    title: say("blog"),
    description: say("description"),
    footerMarkdown: say("footer"),
    navigation: [{ label: say("menu"), url: page.url }],
    iconMediaId: image.id,
  });
  await user.api("PUT", `/api/me/posts/${page.id}/working-copy`, {
    title: say("secret autosave"),
    bodyMarkdown: say("secret autosave body"),
  });
  await user.api("POST", "/api/me/tags/rename", { from: page.tags[0], to: say("renamed tag") });
  await user.api("PUT", "/api/me/quick-note", { content: say("secret note") });
  const { event } = await user.api("POST", "/api/me/timeline", {
    title: say("event"),
    occurredOn: "2020-02-02",
    bodyMarkdown: say("event body"),
  });
  const comments = `/api/posts/${post.id}/comments`;
  const fromGuest = (name) =>
    guest.api("POST", comments, {
      body: say(name),
      authorName: say("guest"),
      authorEmail: "guest@example.com",
    });
  const { comment } = await fromGuest("comment");
  await user.api("PATCH", `/api/me/comments/${comment.id}`, { status: "approved" });
  await user.api("POST", comments, { body: say("reply"), parentId: comment.id });
  await fromGuest("secret comment");
  const token = await user.api("POST", "/api/me/tokens", { name: say("secret token"), scope: "write" });
  return { image, unused, post, page, draft, trashed, event, comment, token };
}
