import { availableParallelism, cpus, loadavg, totalmem } from "node:os";
import { Argument, Command, Option } from "commander";
import { formatBytes, SECOND } from "#core/units.ts";
import { buildApart } from "../cli/build/build.ts";
import { examples, jsonOption } from "../cli/options.ts";
import { runProgram } from "../cli/program.ts";
import { note, say, sayJson } from "../cli/terminal/output.ts";
import { isMet, type Row, type Scale, tableHead, tableRow } from "./figure.ts";
import { cpuRow } from "./rows/cpu.ts";
import { filesRow, photosRow } from "./rows/export.ts";
import { growthRow, memoryRow } from "./rows/growth.ts";
import { mailRow } from "./rows/mail.ts";
import { pagesRow } from "./rows/pages.ts";
import { postRow } from "./rows/post.ts";
import { quickNoteRow } from "./rows/quick-note.ts";
import { roundTripsRow } from "./rows/round-trips.ts";
import { serverRow } from "./rows/server.ts";
import { returningRow, servingRow } from "./rows/serving.ts";
import { storageRow } from "./rows/storage.ts";
import { typingRow } from "./rows/typing.ts";
import { viewsRow } from "./rows/views.ts";

const rows: Record<string, Row> = {
  post: postRow,
  serving: servingRow,
  views: viewsRow,
  returning: returningRow,
  "round-trips": roundTripsRow,
  server: serverRow,
  pages: pagesRow,
  photos: photosRow,
  files: filesRow,
  growth: growthRow,
  memory: memoryRow,
  "quick-note": quickNoteRow,
  typing: typingRow,
  storage: storageRow,
  cpu: cpuRow,
  mail: mailRow,
};

interface BenchOptions {
  quick?: boolean;
  large?: boolean;
  json?: boolean;
}

/** Without `--json`, all that goes to stdout is the Markdown for docs/performance.md. */
async function bench(names: string[], options: BenchOptions): Promise<void> {
  await buildApart();
  const scale: Scale = (usual, quick, large = usual) =>
    options.quick ? quick : options.large ? large : usual;
  const hardware = `${availableParallelism()} cores of ${cpus()[0]?.model}, ${formatBytes(totalmem())}`;
  const machine = `Measured on ${hardware}, with Node ${process.versions.node}, at a load of ${loadavg()[0]?.toFixed(1)}.`;
  if (options.json) note(machine);
  else say(machine, "", ...tableHead);
  for (const [name, row] of Object.entries(rows)) {
    if (names.length > 0 && !names.includes(name)) continue;
    const start = performance.now();
    let label = name;
    for await (const figure of row(scale)) {
      if (options.json) sayJson({ row: name, ...figure, met: isMet(figure) });
      else say(tableRow(label, figure));
      label = "";
    }
    note(`${name} took ${Math.round((performance.now() - start) / SECOND)} s`);
  }
}

await runProgram(
  new Command("npm run bench --")
    .description("measure Satchel beside its baselines; a missed target is reported, and is no failure")
    .addArgument(
      new Argument("[rows...]", "what to measure; all of it unless given").choices(Object.keys(rows)),
    )
    .option("--quick", "small sizes and few rounds, to see that it runs; the figures mean little")
    .addOption(new Option("--large", "the largest sizes, in about half an hour").conflicts("quick"))
    .addOption(jsonOption())
    .addHelpText("after", examples("npm run bench -- post pages --quick"))
    .action(bench),
);
