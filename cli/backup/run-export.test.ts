import { expect, test } from "vitest";
import { runExport } from "./run-export.ts";

const task = (id, status, fields) => ({ id, status, maskPolicy: "raw", progress: {}, ...fields });

test.each([
  ["an export for WordPress", { format: "wordpress" }, "GET"],
  ["a masked export", { format: "satchel", maskPolicy: "masked" }, "GET"],
  ["the same export", { format: "satchel" }, "POST"],
  ["the same export on 0.1.0", {}, "POST"],
])(
  "while %s runs, a backup waits for it only if the site would refuse a second",
  async (_, fields, first) => {
    const methods = [];
    const site = {
      async json(method) {
        methods.push(method);
        return method === "POST"
          ? { taskId: 2 }
          : { items: [task(2, "succeeded"), task(1, "succeeded", fields)] };
      },
    };
    expect((await runExport(site, "raw", [task(1, "running", fields)])).id).toBe(2);
    expect(methods[0]).toBe(first);
  },
);
