import { Command } from "commander";
import { backupCommand } from "./backup.ts";
import { deployCommand } from "./deploy/command.ts";
import { doctorCommand } from "./doctor/command.ts";
import { dumpCommand } from "./dump/command.ts";
import { importCommand } from "./import.ts";
import { examples } from "./options.ts";
import { version } from "./package.ts";
import { runProgram } from "./program.ts";
import { publishCommand } from "./publish.ts";
import { resetPasswordCommand } from "./reset-password.ts";
import { serveCommand } from "./serve/command.ts";
import { verifyCommand } from "./verify.ts";

await runProgram(
  new Command("satchel")
    .description("A personal publishing site. What you write is never lost and never locked in.")
    .version(version)
    .addCommand(serveCommand)
    .addCommand(deployCommand)
    .addCommand(doctorCommand)
    .addCommand(importCommand)
    .addCommand(publishCommand)
    .addCommand(backupCommand)
    .addCommand(verifyCommand)
    .addCommand(dumpCommand)
    .addCommand(resetPasswordCommand)
    .addHelpText("after", examples("satchel serve", "satchel verify --help")),
);
