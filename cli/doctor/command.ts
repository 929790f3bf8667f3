import { Command } from "commander";
import { examples, jsonOption, siteOption } from "../options.ts";
import type { DoctorOptions } from "./doctor.ts";

export const doctorCommand = new Command("doctor")
  .description(
    "try a running site end to end, leaving nothing behind; a write token is read from SATCHEL_TOKEN",
  )
  .addOption(siteOption())
  .option("--quick", "leave out the export, which reads all that the account holds")
  .addOption(jsonOption())
  .addHelpText("after", examples("SATCHEL_TOKEN=… satchel doctor --site https://blog.example"))
  .action(async (options: DoctorOptions) => {
    const { doctor } = await import("./doctor.ts");
    await doctor(options);
  });
