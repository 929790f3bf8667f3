import type { VNode } from "preact";
import type { ExportTask } from "#core/api/exports.ts";
import type { Text } from "#core/language.ts";
import { t } from "../shell/language.ts";
import { messages } from "./messages.ts";

interface MissingProps {
  archive: Pick<ExportTask, "missing" | "missingCount">;
  says(count: number): Text;
}

export function MissingUploads({ archive: { missing, missingCount }, says }: MissingProps): VNode {
  return (
    <div class="note warning missing-uploads">
      <p>{t(says(missingCount))}</p>
      <ul>
        {missing.map(({ mediaId, filename, reason }) => (
          <li key={mediaId}>
            <bdi>{filename}</bdi> · {t(messages[reason])}
          </li>
        ))}
        {missingCount > missing.length && <li>{t(messages.more(missingCount - missing.length))}</li>}
      </ul>
    </div>
  );
}
