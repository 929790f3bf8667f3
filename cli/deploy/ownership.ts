import { Failure } from "../failure.ts";
import { refuseNewerData } from "../serve/migrate.ts";
import { readPlan } from "../serve/plan.ts";
import type { Wrangler } from "../wrangler.ts";

interface Binding {
  name: string;
  text?: string;
  bucket_name?: string;
  queue_name?: string;
}

/** What the account already has of the site. */
export interface Existing {
  hasDatabase: boolean;
  /** The Worker's variables and bindings. */
  bindings: Binding[];
}

/** Tables that every Satchel has had, and that together no other program is likely to. */
const ownTables = ["post_tallies", "user_export_tasks", "d1_migrations"];

const notOurs = (kind: string, name: string): Failure =>
  new Failure(
    `This account has ${kind} named ${name} that is not a Satchel site's. Nothing was changed. Choose another --name.`,
  );

/** The answer, or nothing when wrangler fails by saying that the thing is `absent`. */
function unless<Answer>(absent: RegExp, asking: Promise<Answer>): Promise<Answer | undefined> {
  return asking.catch((error: unknown) => {
    if (error instanceof Failure && absent.test(error.message)) return undefined;
    throw error;
  });
}

async function workerBindings(wrangler: Wrangler, name: string): Promise<Binding[]> {
  const deployed = await unless(
    /code: (10007|10090)\b|has no deployments/,
    wrangler.ask<{ versions: { version_id: string }[] }>("deployments", "status"),
  );
  if (!deployed) return [];
  const version = deployed.versions[0]?.version_id ?? "";
  const { resources } = await wrangler.ask<{ resources: { bindings: Binding[] } }>(
    "versions",
    "view",
    version,
  );
  if (!resources.bindings.some((binding) => binding.name === "USER_OBJECT")) throw notOurs("a Worker", name);
  return resources.bindings;
}

/** A database with no tables is taken for one that an interrupted deploy made. */
async function databaseState(wrangler: Wrangler, name: string): Promise<"absent" | "empty" | "ours"> {
  const databases = await wrangler.ask<{ name: string }[]>("d1", "list");
  if (!databases.some((database) => database.name === name)) return "absent";
  const names = async (query: string): Promise<string[]> =>
    (await wrangler.query<{ name: string }>(["--remote"], query)).flat().map((row) => row.name);
  const tables = await names(
    "SELECT name FROM sqlite_master WHERE name NOT GLOB '_cf_*' AND name NOT GLOB 'sqlite_*'",
  );
  if (tables.every((table) => table === "d1_migrations")) return "empty";
  if (!ownTables.every((table) => tables.includes(table))) throw notOurs("a D1 database", name);
  refuseNewerData(await names("SELECT name FROM d1_migrations"), readPlan().migrations);
  return "ours";
}

/** Looks at all that has the site's name, changes nothing, and throws if any of it is someone else's. */
export async function findOwnResources(wrangler: Wrangler, name: string): Promise<Existing> {
  const bindings = await workerBindings(wrangler, name);
  const database = await databaseState(wrangler, name);
  // A deploy makes the tables before the bucket and the queue. Without the tables, only a binding shows whose they are.
  if (database !== "ours") {
    const queue = `${name}-jobs`;
    if (!bindings.some((binding) => binding.bucket_name === name)) {
      const rules = await unless(/code: 10006\b/, wrangler.read("r2", "bucket", "lifecycle", "list", name));
      if (rules !== undefined) throw notOurs("an R2 bucket", name);
    }
    if (!bindings.some((binding) => binding.queue_name === queue)) {
      const facts = await unless(/does not exist/, wrangler.read("queues", "info", queue));
      if (facts !== undefined) throw notOurs("a queue", queue);
    }
  }
  return { hasDatabase: database !== "absent", bindings };
}
