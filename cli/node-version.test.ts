import { expect, test } from "vitest";
import { flagsForNode } from "../bin/node-version.js";

test("every Node from 24.15 on runs Satchel itself", () => {
  for (const version of ["20.19.0", "23.11.0", "24.14.9"]) expect(flagsForNode(version)).toBeNull();
  for (const version of ["24.15.0", "26.0.0"]) expect(flagsForNode(version)).toEqual([]);
  expect(flagsForNode("25.0.0")).toEqual(["--disable-warning=ExperimentalWarning"]);
});
