import { build } from "../build/build.ts";
import { Failure } from "../failure.ts";
import { firstAccountLink, newToken } from "../links.ts";
import { mailSecrets } from "../mail/deploy.ts";
import { note } from "../terminal/output.ts";
import { Wrangler } from "../wrangler.ts";
import { type Existing, findOwnResources } from "./ownership.ts";
import { signIn } from "./sign-in.ts";

export interface DeployOptions {
  name: string;
  domain?: string;
  location?: string;
  mailFrom?: string;
}

export interface DeployedSite {
  name: string;
  url: string;
  /** Null once the site has an account. */
  firstAccountLink: string | null;
}

/** What `wrangler deploy` records of its work. */
interface DeployRecord {
  targets?: string[];
  bundle_size?: { raw_bytes: number; gzip_bytes: number };
}

/** The domain of the site that is being upgraded. */
function currentDomain({ bindings }: Existing): string | undefined {
  const domain = URL.parse(bindings.find((binding) => binding.name === "ORIGIN")?.text ?? "")?.hostname;
  return domain?.endsWith(".workers.dev") ? undefined : domain;
}

/** `wrangler deploy` would make the database too, but the tables have to be there before the code is. */
async function prepareDatabase(
  wrangler: Wrangler,
  { name, location }: DeployOptions,
  { hasDatabase }: Existing,
): Promise<{ hasAccounts: boolean }> {
  if (!hasDatabase) {
    await wrangler.run(
      "d1",
      "create",
      name,
      "--no-update-config",
      ...(location ? ["--location", location] : []),
    );
  }
  await wrangler.run("d1", "migrations", "apply", "DB", "--remote", "--force");
  const [accounts = []] = await wrangler.query(["--remote"], "SELECT id FROM users LIMIT 1");
  return { hasAccounts: accounts.length > 0 };
}

async function upload(
  wrangler: Wrangler,
  domain: string | undefined,
  ...flags: string[]
): Promise<DeployRecord> {
  const address = domain ? ["--domain", domain, "--var", `ORIGIN:https://${domain}`] : [];
  const records = await wrangler.run("deploy", "--no-autoconfig", ...address, ...flags);
  return (records.find((record) => record.type === "deploy") ?? {}) as DeployRecord;
}

/** Takes an account from nothing to a running site. Each step first looks at what is there, so it also upgrades. */
export async function deploy(options: DeployOptions): Promise<DeployedSite> {
  const { name } = options;
  await build();
  using wrangler = new Wrangler(name);
  await signIn(wrangler);
  note("Looking at the account…");
  const existing = await findOwnResources(wrangler, name);
  const domain = options.domain ?? currentDomain(existing);
  const mail = mailSecrets(options.mailFrom, existing.bindings);
  note("Preparing the database…");
  const { hasAccounts } = await prepareDatabase(wrangler, options, existing);
  const token = hasAccounts ? undefined : newToken();
  const values = { ...mail, ...(token && { SETUP_TOKEN: token }) };
  const secrets =
    Object.keys(values).length > 0 ? ["--secrets-file", wrangler.file("secrets.json", values)] : [];
  note("Uploading the site…");
  const { targets } = await upload(wrangler, domain, ...secrets);
  const url =
    targets && (domain ? `https://${domain}` : targets.find((target) => target.startsWith("https://")));
  if (!url)
    throw new Failure(
      "wrangler published the site at no address. Run this again, with --domain if you have one.",
    );
  return { name, url, firstAccountLink: token ? firstAccountLink(url, token) : null };
}

export async function rehearse({
  name,
  domain,
}: DeployOptions): Promise<{ bytes?: number; gzipBytes?: number }> {
  await build();
  using wrangler = new Wrangler(name);
  const size = (await upload(wrangler, domain, "--dry-run")).bundle_size;
  return { bytes: size?.raw_bytes, gzipBytes: size?.gzip_bytes };
}
