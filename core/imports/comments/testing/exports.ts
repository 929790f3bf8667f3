/** One conversation at `path`, as each service exports it: a comment, a reply to it, and spam. */

const disqusPost = (id: number, name: string, html: string, more = "") => `<post dsq:id="${id}"><id/>
  <message><![CDATA[${html}]]></message><createdAt>2021-02-03T04:05:0${id}Z</createdAt><isDeleted>false</isDeleted>
  <author><name>${name}</name><email>${name}@example.com</email></author><thread dsq:id="70" />${more}</post>`;

export const disqusExport = (path: string) => `<?xml version="1.0" encoding="utf-8"?>
<disqus xmlns="http://disqus.com" xmlns:dsq="http://disqus.com/disqus-internals">
<category dsq:id="1"><title>General</title></category>
<thread dsq:id="70"><id/><category dsq:id="1"/><link>https://old.example${encodeURI(path)}?utm_source=x</link></thread>
${disqusPost(2, "al", "<p>Thanks</p>", '<parent dsq:id="1"/>')}
${disqusPost(1, "bo", "<p><b>Nice</b> café</p>")}
${disqusPost(3, "cy", "<p>Pills</p>", "<isSpam>true</isSpam>")}
</disqus>`;

const at = (second: number) => Date.UTC(2021, 1, 3, 4, 5, second);

export const twikooRows = (url: string) => [
  { _id: "2", nick: "al", url, comment: "<p>Thanks</p>", pid: "1", rid: "1", master: true, created: at(2) },
  {
    _id: "1",
    nick: "bo",
    mail: "bo@example.com",
    url,
    comment: "<p><strong>Nice</strong> café</p>\n",
    created: at(1),
  },
  {
    _id: "3",
    nick: "cy",
    url,
    link: "cy.example",
    comment: '<p><img class="tk-owo-emotion" src="x" alt=":doge:"></p>',
    isSpam: true,
    created: at(3),
  },
];

export function walineExport(url: string): string {
  const row = (objectId: number, nick: string, comment: string, more: object) => ({
    objectId,
    nick,
    mail: `${nick}@example.com`,
    url,
    comment,
    status: "approved",
    insertedAt: new Date(at(objectId)),
    ...more,
  });
  const Comment = [
    row(2, "al", "Thanks", { pid: 1, rid: 1, user_id: 5 }),
    row(1, "bo", "**Nice** café", { pid: null }),
    row(3, "cy", "Pills", { status: "spam" }),
  ];
  const data = {
    Comment,
    Counter: [{ url, time: 9 }],
    Users: [{ objectId: 5, type: "administrator", password: "x" }],
  };
  return JSON.stringify({ type: "waline", version: 1, tables: Object.keys(data), data }, null, 2);
}
