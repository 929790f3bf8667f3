// Reply, Cancel and the comments' pager each load the page anew. What has been typed goes along.

const key = `comment ${location.pathname}`;
const fields = [
  ...document.querySelectorAll<HTMLInputElement>("#comment-form :is(textarea, [name^=author])"),
];

document.querySelector("#comments")?.addEventListener("click", ({ target }) => {
  if ((target as Element).closest("a"))
    sessionStorage[key] = JSON.stringify(fields.map(({ value }) => value));
});
addEventListener("submit", () => sessionStorage.removeItem(key));

// A browser that refuses storage throws here, which leaves the form as it is without a script.
const typed: string[] = JSON.parse(sessionStorage[key] ?? "[]");
sessionStorage.removeItem(key);
for (const [place, field] of fields.entries()) field.value ||= typed[place] ?? "";

export {};
