import { DatabaseSync } from "node:sqlite";
import * as fc from "fast-check";
import { expect, test } from "vitest";
import { closing, insertStatements, opening } from "./statements.ts";

test("any rows come back exactly, from statements that D1 accepts", async () => {
  const unit = fc.oneof(
    fc.constantFrom("\\n", "\n", "\r", "'", ";", "null", "𠀀"),
    fc.string({ unit: "binary" }),
  );
  const text = fc
    .tuple(fc.string({ unit }), fc.constantFrom(1, 1, 3000))
    .map(([part, times]) => part.repeat(times));
  const row = fc.record({ a: fc.option(text), b: text, c: fc.integer() });
  const property = fc.property(fc.array(row, { maxLength: 3 }), (rows) => {
    using sqlite = new DatabaseSync(":memory:");
    sqlite.exec("create table t (a text, b text, c integer)");
    for (const statement of [opening, ...insertStatements({ name: "t", references: [] }, rows), closing]) {
      expect(statement.length).toBeLessThan(100_000);
      sqlite.exec(statement);
    }
    expect(sqlite.prepare("select * from t").all()).toEqual(rows);
  });
  await fc.assert(property, { seed: 3, numRuns: 40 });
});
