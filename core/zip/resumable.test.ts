import { gzipSync } from "node:zlib";
import * as fc from "fast-check";
import { gzipSync as namedGzip, zipSync } from "fflate";
import { expect, test } from "vitest";
import { openDirectory, readDirectoryPage } from "./directory.ts";
import { beginEntry, beginGzip, unpackMore } from "./resumable.ts";
import { bufferSource } from "./source.ts";

/** Unpacks with nothing but JSON kept from one step to the next. */
async function inSteps(packed, begin, wanted) {
  const source = bufferSource(packed);
  const all = [];
  let steps = 0;
  for (let from = await begin(source); from; steps++) {
    const { chunks, next } = await unpackMore(source, JSON.parse(JSON.stringify(from)), wanted);
    all.push(...chunks);
    from = next;
  }
  return { bytes: Buffer.concat(all), steps };
}

const gzip = (source) => beginGzip(source, "a.gz");

async function firstEntry(source) {
  const limits = { entries: 9, unpackedBytes: 1e9 };
  const { entries } = await readDirectoryPage(source, await openDirectory(source, limits), limits);
  return beginEntry(source, entries[0].location);
}

/** Stretches of noise, of few letters and of one, so that each kind of deflate block is met. */
function content(stretches) {
  let seed = 1;
  const noise = () => {
    seed = (seed * 48271) % 2147483647;
    return seed >> 8;
  };
  return Buffer.concat(
    stretches.map(([length, letters]) => Uint8Array.from({ length }, () => noise() % letters)),
  );
}

test("unpacking can stop anywhere and go on from JSON", async () => {
  const stretch = fc.tuple(fc.noBias(fc.nat(90_000)), fc.constantFrom(1, 5, 256));
  await fc.assert(
    fc.asyncProperty(
      fc.array(stretch, { maxLength: 5 }),
      fc.constantFrom(0, 1, 9),
      fc.noBias(fc.integer({ min: 3_000, max: 20_000 })),
      async (stretches, level, wanted) => {
        const bytes = content([...stretches, ...stretches.slice(0, 1)]);
        expect((await inSteps(gzipSync(bytes, { level }), gzip, wanted)).bytes.equals(bytes)).toBe(true);
        expect(
          (await inSteps(zipSync({ a: bytes }, { level }), firstEntry, wanted)).bytes.equals(bytes),
        ).toBe(true);
      },
    ),
    { seed: 14, numRuns: 10 },
  );
});

test("a gzip file with a name is read in steps, and one that is damaged or cut short is refused", async () => {
  const bytes = content([[60_000, 20]]);
  const packed = namedGzip(bytes, { filename: "comments.xml" });
  const whole = await inSteps(packed, gzip, 10_000);
  expect([whole.bytes.equals(bytes), whole.steps > 3]).toEqual([true, true]);
  for (const broken of [
    packed.with(5_000, packed[5_000] ^ 1),
    packed.subarray(0, 9_000),
    packed.subarray(0, 12),
  ])
    await expect(inSteps(broken, gzip, 10_000)).rejects.toThrow(/damaged/);
});
