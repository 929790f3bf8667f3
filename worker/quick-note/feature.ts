import { quickNoteApi } from "#core/api/quick-note.ts";
import { originOf } from "../platform/context.ts";
import type { Feature } from "../platform/feature.ts";
import { saveInTurn } from "../platform/objects/saves.ts";
import { apiRoutes } from "../platform/route.ts";
import { quickNoteSet } from "./archive.ts";
import { quickNoteSave, readQuickNote } from "./save.ts";

export const quickNoteFeature: Feature = {
  routes: apiRoutes(quickNoteApi, {
    "GET /api/me/quick-note": async ({ db, user }) => ({
      quickNote: await readQuickNote(db, user.id),
    }),
    "PUT /api/me/quick-note": async ({ c, env, user, body }) => ({
      quickNote: await saveInTurn(env, quickNoteSave, user.id, body, originOf(c)),
    }),
  }),
  saves: [quickNoteSave],
  recordSets: [quickNoteSet],
};
