/**
 * Stored with each piece of HTML. Raise it in a release whose renderer gives other HTML for the same Markdown,
 * and a job renews what earlier ones made.
 */
export const RENDERER_VERSION = 3;
