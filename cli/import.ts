import { Command, Option } from "commander";
import type { ImportOptions } from "./import/run.ts";
import { examples, jsonOption, siteOption, userPath } from "./options.ts";

export const importCommand = new Command("import")
  .summary("bring a blog, or a Satchel archive, into your account")
  .description(
    "Import a file, a ZIP or a folder: Markdown, an export from WordPress, Ghost, Blogger, Medium or Substack, " +
      "an RSS or Atom feed, comments from Disqus, Twikoo or Waline, or a Satchel archive. " +
      "Running it again adds only what is missing, and carries on an upload that was cut off. " +
      "It needs a token with the write scope in SATCHEL_TOKEN.",
  )
  .argument("<path>", "the file or folder", userPath)
  .addOption(siteOption())
  .option("--dry-run", "report what would be made, and make nothing")
  .option("--fetch-media", "copy in images that are on other sites")
  .option("--address-pattern <pattern>", "where a folder's posts were on the old site, such as /blog/:slug")
  .option("--encoding <name>", "for text that is not Unicode, such as gb18030 or windows-1252")
  .option("--no-blog-settings", "leave your blog's title, description, language, time zone and menu unset")
  .addOption(
    new Option("--mode <mode>", "for an archive: add what is missing, or make the account match it")
      .choices(["merge", "replace"])
      .default("merge"),
  )
  .option("--only <sets>", "for an archive: the record sets to take, such as quickNote,posts")
  .option("--posts <ids>", "for an archive: the posts to take, by the ids that --dry-run lists")
  .addOption(jsonOption())
  .addHelpText(
    "after",
    examples(
      "satchel import ~/my-blog --site https://blog.example --dry-run",
      "satchel import wordpress.xml --site https://blog.example --fetch-media",
      "satchel import backup.zip --site https://blog.example --mode replace --only quickNote",
    ),
  )
  .action(async (path: string, options: ImportOptions) => {
    const { runImport } = await import("./import/run.ts");
    await runImport(path, options);
  });
