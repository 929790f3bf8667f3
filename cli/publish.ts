import { Command } from "commander";
import { examples, jsonOption, siteOption, userPath } from "./options.ts";
import type { PublishOptions } from "./publish/run.ts";

export const publishCommand = new Command("publish")
  .summary("send Markdown files to your site, and update the posts that they made")
  .description(
    "Send a Markdown file, or a folder of them, with their images. Sending again updates the same posts " +
      "and sends only what has changed. Nothing is deleted, and an edit made on the site is not overwritten. " +
      "It needs a token with the write scope in SATCHEL_TOKEN.",
  )
  .argument("<path>", "the file or folder", userPath)
  .addOption(siteOption())
  .option("--dry-run", "say what would be sent, and send nothing")
  .option("--force", "overwrite edits made on the site; their text stays as a revision")
  .addOption(jsonOption())
  .addHelpText(
    "after",
    examples(
      "satchel publish tea.md --site https://blog.example",
      "satchel publish ~/my-blog --site https://blog.example --dry-run",
    ),
  )
  .action(async (path: string, options: PublishOptions) => {
    const { runPublish } = await import("./publish/run.ts");
    await runPublish(path, options);
  });
