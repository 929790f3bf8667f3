import { Command, Option } from "commander";
import { mailDirOption, mailFromOption } from "../mail/settings.ts";
import { dataOption, examples, siteOrigin, wholeNumber } from "../options.ts";
import type { ServeOptions } from "./serve.ts";

/** A command with the options for running the site. */
export const servingCommand = (name: string): Command =>
  new Command(name)
    .option("--port <number>", "the port to listen on; 0 takes a free one", wholeNumber(0, 65_535), 8787)
    .addOption(dataOption())
    .addOption(
      new Option("--signup <mode>", "who may sign up, whatever the admin has set").choices([
        "invite",
        "open",
      ]),
    )
    .option(
      "--export-ttl <seconds>",
      "how long an archive can be downloaded (default: 7 days)",
      wholeNumber(1),
    )
    .option("--host <address>", "the address to listen on", "127.0.0.1")
    .option("--origin <url>", "the public address, when a reverse proxy stands in front", siteOrigin)
    .addOption(mailFromOption())
    .addOption(mailDirOption());

export const serveCommand = servingCommand("serve")
  .description("run the site on this machine")
  .addHelpText(
    "after",
    examples("satchel serve", "satchel serve --data /srv/blog --origin https://blog.example"),
  )
  .action(async (options: ServeOptions) => {
    // Loaded only now: the runtime takes longer to load than most other commands take to run.
    const { serve } = await import("./serve.ts");
    await serve(options);
  });
