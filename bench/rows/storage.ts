import { KiB } from "#core/units.ts";
import { prose } from "../data.ts";
import type { Figure, Scale } from "../figure.ts";
import { startBenchSite } from "../site.ts";

const POST_CHARACTERS = 10_000;

/** What writing adds to D1. The targets are what the sums of the monthly cost assume. */
export async function* storageRow(scale: Scale): AsyncIterable<Figure> {
  await using site = await startBenchSite();
  const database = await site.runtime.getD1Database("DB");
  const size = async (): Promise<number> => (await database.prepare("SELECT 1").run()).meta.size_after;
  const posts = scale(100, 20);
  const ids: number[] = [];

  async function figure(
    work: string,
    assumed: number,
    write: (turn: number) => Promise<unknown>,
  ): Promise<Figure> {
    const before = await size();
    for (let turn = 0; turn < posts; turn++) await write(turn);
    const value = ((await size()) - before) / posts / KiB;
    return {
      work,
      unit: "KB",
      value,
      baseline: { name: "assumed below", value: assumed },
      target: { atMost: 1 },
    };
  }

  yield await figure(
    "Room in D1 for a 10 KB post, with its HTML, index and first revision",
    50,
    async (turn) =>
      ids.push(
        (await site.alice.post({ title: `Post ${turn}`, bodyMarkdown: prose(turn, POST_CHARACTERS) })).id,
      ),
  );
  yield await figure("The same for each further save", 20, (turn) =>
    site.alice.api("PATCH", `/api/me/posts/${ids[turn]}`, {
      bodyMarkdown: `${prose(turn, POST_CHARACTERS)} More.`,
    }),
  );
}
