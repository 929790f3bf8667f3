import { Command, InvalidArgumentError, Option } from "commander";
import { firstAccountLine } from "../links.ts";
import { mailFromOption } from "../mail/settings.ts";
import { examples, jsonOption, nameOption } from "../options.ts";
import { say, sayJson } from "../terminal/output.ts";
import type { DeployOptions } from "./deploy.ts";

function domainName(text: string): string {
  const url = URL.parse(text.includes("://") ? text : `https://${text}`);
  const isBare = url && url.href === `${url.protocol}//${url.hostname}/`;
  if (isBare && /^([a-z0-9-]+\.)+[a-z][a-z0-9-]+$/.test(url.hostname)) return url.hostname;
  throw new InvalidArgumentError("Give a domain alone, such as blog.example.com.");
}

const regions = ["wnam", "enam", "weur", "eeur", "apac", "oc"];

export const deployCommand = new Command("deploy")
  .description("put the site on Cloudflare, or upgrade it there")
  .addOption(nameOption())
  .option("--domain <domain>", "a domain in your Cloudflare account; later runs keep it", domainName)
  .addOption(
    new Option("--location <region>", "where a new database goes (default: near you)").choices(regions),
  )
  .addOption(mailFromOption())
  .option("--dry-run", "check and measure what would be uploaded, without an account")
  .addOption(jsonOption())
  .addHelpText("after", examples("satchel deploy", "satchel deploy --domain blog.example.com"))
  .action(async (options: DeployOptions & { dryRun?: boolean; json?: boolean }) => {
    const { deploy, rehearse } = await import("./deploy.ts");
    if (options.dryRun) {
      const size = await rehearse(options);
      return options.json ? sayJson(size) : say("The Worker is ready to upload. Nothing was sent.");
    }
    const site = await deploy(options);
    if (options.json) return sayJson(site);
    say(
      `Satchel is running at ${site.url}`,
      ...(site.firstAccountLink ? [firstAccountLine(site.firstAccountLink)] : []),
      "To check it end to end, make a write token in the site's settings and run:",
      `  SATCHEL_TOKEN=… satchel doctor --site ${site.url}`,
    );
  });
