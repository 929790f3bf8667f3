import { Button } from "../ui/button.tsx";
import { BackupsCard } from "./backups/backups-card.tsx";
import "./exports.css";
import { untracked } from "@preact/signals";
import type { VNode } from "preact";
import { useEffect, useMemo } from "preact/hooks";
import { api } from "../shell/api.ts";
import { t } from "../shell/language.ts";
import { Field } from "../ui/field.tsx";
import { Form } from "../ui/form.tsx";
import { Loaded } from "../ui/loaded.tsx";
import { Card, Empty, Page } from "../ui/page.tsx";
import { ExportItem } from "./export-item.tsx";
import { createExportsModel } from "./exports-model.ts";
import { messages } from "./messages.ts";

const showNewest = (): void => document.querySelector(".export")?.scrollIntoView({ block: "center" });

export function ExportPage(): VNode {
  const model = useMemo(() => untracked(() => createExportsModel(api)), []);
  useEffect(model.watch, [model]);
  return (
    <Page title={t(messages.title)} intro={t(messages.intro)}>
      <Card>
        <Form
          submit={t(messages.start)}
          onSubmit={({ policy }) => model.start(policy === "raw" ? "raw" : "masked")}
        >
          <fieldset class="stack">
            <legend>{t(messages.policy)}</legend>
            {(["masked", "raw"] as const).map((policy) => (
              <Field
                key={policy}
                type="radio"
                name="policy"
                value={policy}
                defaultChecked={policy === "masked"}
                label={t(messages[policy])}
                hint={t(messages[`${policy}Hint`])}
              />
            ))}
          </fieldset>
        </Form>
      </Card>
      <Card title={t(messages.history)}>
        <Loaded loader={model.tasks}>
          {(tasks) =>
            tasks.length === 0 ? (
              <Empty>{t(messages.none)}</Empty>
            ) : (
              <ul class="list">
                {tasks.map((task) => (
                  <ExportItem key={task.id} task={task} model={model} />
                ))}
              </ul>
            )
          }
        </Loaded>
      </Card>
      <BackupsCard />
      <Card title={t(messages.wayOut)} intro={t(messages.wayOutIntro)}>
        <div class="row">
          {(["wordpress", "ghost"] as const).map((format) => (
            <Button key={format} onClick={() => model.start("raw", format).then(showNewest)}>
              {t(messages[format])}
            </Button>
          ))}
        </div>
      </Card>
    </Page>
  );
}
