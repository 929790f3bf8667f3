import type { VNode } from "preact";
import { lookNames } from "#core/blog/looks.ts";
import { type Look, looks } from "#core/blog/settings.ts";
import { t } from "../shell/language.ts";
import { Button } from "../ui/button.tsx";
import { Field } from "../ui/field.tsx";
import type { BlogForm } from "./blog-form.ts";
import { aboutLooks, messages } from "./messages.ts";

/** Each look's layout in small, on a 96 by 60 grid, and its own accent. */
const sketches: Record<Look, { heavy: string; light: string; accent: string }> = {
  classic: {
    heavy: "M24 7h14v3H24zM24 19h30v3H24zM24 37h36v3H24z",
    light: "M54 8h18v1.5H54zM24 25h48v1.5H24zM24 29h40v1.5H24zM24 43h48v1.5H24zM24 47h34v1.5H24z",
    accent: "#1c6657",
  },
  book: {
    heavy: "M36 6h24v4H36zM33 24h30v3H33zM37 43h22v3H37z",
    light: "M22 14h52v1H22zM22 17h52v.6H22zM25 30h46v1.5H25zM31 34h34v1.5H31zM25 49h46v1.5H25z",
    accent: "#922f22",
  },
  index: {
    heavy:
      "M4 7h13v3H4zM38 8h36v2H38zM38 17h46v2H38zM38 26h30v2H38zM38 35h42v2H38zM38 44h34v2H38zM38 53h44v2H38z",
    light: "M0 0h22v60H0zM27 8h8v2h-8zM27 17h8v2h-8zM27 26h8v2h-8zM27 35h8v2h-8zM27 44h8v2h-8zM27 53h8v2h-8z",
    accent: "#0b5cc4",
  },
  gallery: {
    heavy: "M8 5h16v3H8zM58 17h28v4H58zM8 55h20v2H8zM36 55h18v2H36zM64 55h21v2H64z",
    light: "M8 12h46v23H8zM58 24h30v1.5H58zM58 28h22v1.5H58zM8 39h24v14H8zM36 39h24v14H36zM64 39h24v14H64z",
    accent: "#b8254f",
  },
};

export function LookField({ form }: { form: BlogForm }): VNode {
  const { look: chosen, accent } = form.fields.value;
  return (
    <>
      <fieldset class="blog-looks" aria-label={t(messages.look)}>
        {looks.map((look) => (
          <label key={look}>
            <svg viewBox="0 0 96 60" aria-hidden="true">
              <path d={sketches[look].light} opacity="0.25" />
              <path d={sketches[look].heavy} />
            </svg>
            <input type="radio" name="look" checked={look === chosen} onInput={() => form.change({ look })} />
            <strong>{t(lookNames[look])}</strong>
            <small>{t(aboutLooks[look])}</small>
          </label>
        ))}
      </fieldset>
      <div class="blog-accent">
        <Field
          label={t(messages.accent)}
          hint={t(messages.accentHint)}
          type="color"
          value={accent ?? sketches[chosen].accent}
          onInput={(event) => form.change({ accent: event.currentTarget.value })}
        />
        {accent && (
          <Button kind="quiet" onClick={() => form.change({ accent: null })}>
            {t(messages.looksOwn)}
          </Button>
        )}
      </div>
    </>
  );
}
