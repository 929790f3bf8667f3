import type { Env } from "../../env.ts";
import type { UserObject } from "./user-object.ts";

/** Stands in for a user's id where a job, a task or an object is the site's own. */
export const SITE = 0;

/** A stub that has thrown stays broken, so get a new one for each call. */
export function objectOf(env: Env, userId: number): DurableObjectStub<UserObject> {
  return env.USER_OBJECT.getByName(String(userId));
}
