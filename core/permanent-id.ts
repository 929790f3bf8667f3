/** What feeds and archives call a post, whatever its site, host name, number or slug. */
export const newPermanentId = (): string => `urn:uuid:${crypto.randomUUID()}`;

/** What 0.1.0's feeds called a post. It stays the permanent id of a post from that time. */
export const numberedPostId = (origin: string, id: number): string =>
  `tag:${new URL(origin).hostname},2026:post-${id}`;
