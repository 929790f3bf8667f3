import { signal } from "@preact/signals";
import type { PostMail } from "#core/api/mail.ts";
import { api } from "../shell/api.ts";

/** Rises when a sending is started or stopped here, so that every view of it reads it again. */
export const changes = signal(0);

export const sendingAt = (postId: number): Promise<PostMail> => api.get(`/api/me/posts/${postId}/send`);

export async function startSending(postId: number): Promise<void> {
  await api.post(`/api/me/posts/${postId}/send`);
  changes.value++;
}

export async function stopSending(postId: number): Promise<void> {
  await api.delete(`/api/me/posts/${postId}/send`);
  changes.value++;
}
