import { cpSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { run } from "../harness/command.ts";

/** Each unpacks every entry and checks its CRC. bsdtar has no command that only tests. */
const unpackers = (file: string): string[][] => [
  ["unzip", "-tqq", file],
  ["7z", "t", "-bso0", "-bsp0", file],
  ["sh", "-c", 'bsdtar -xOf "$0" >/dev/null', file],
];

/**
 * Has unzip, 7-Zip and bsdtar read an archive, and then any program that SATCHEL_ARCHIVE_CHECKER names.
 * Throws at a warning too. Gives the names of those that ran.
 */
export async function checkFromOutside(file: string): Promise<string> {
  const checker = process.env.SATCHEL_ARCHIVE_CHECKER;
  for (const command of [...unpackers(file), ...(checker ? [[checker, file]] : [])]) {
    const { code, stdout, stderr } = await run(command, { env: { LC_ALL: "C.UTF-8" } });
    const said = command[0] === checker ? "" : stdout + stderr;
    if (code !== 0 || said.trim()) throw new Error(`${command.join(" ")} refused it:\n${stdout}${stderr}`);
  }
  return `unzip, 7z, bsdtar${checker ? `, ${checker}` : ""}`;
}

/** Writes an opened archive's entries into a folder, and gives the folder. */
export function unpack({ files }: { files: Map<string, Uint8Array> }, folder: string): string {
  for (const [name, content] of files) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

/** Has Hexo build a site from an unpacked archive, as the manual says to. Gives each published post's HTML by its slug. */
export async function buildWithHexo(unpacked: string): Promise<Map<string, string>> {
  const blog = join(unpacked, "hexo");
  cpSync(join(unpacked, "posts"), join(blog, "source/_posts"), { recursive: true });
  cpSync(join(unpacked, "files"), join(blog, "source/files"), { recursive: true });
  writeFileSync(join(blog, "_config.yml"), "permalink: :title/\nskip_render: files/**\n");
  mkdirSync(join(blog, "themes/landscape/layout"), { recursive: true });
  writeFileSync(
    join(blog, "themes/landscape/layout/post.njk"),
    "<h1>{{ page.title }}</h1>{{ page.content | safe }}",
  );
  const require = createRequire(import.meta.url);
  const hexo = new (require("hexo"))(blog, { silent: true });
  await hexo.init();
  await hexo.loadPlugin(require.resolve("hexo-renderer-marked"));
  await hexo.call("generate", { bail: true });
  const posts: { slug: string; path: string }[] = hexo.locals.get("posts").toArray();
  return new Map(
    posts.map(({ slug, path }) => [slug, readFileSync(join(blog, "public", path, "index.html"), "utf8")]),
  );
}
