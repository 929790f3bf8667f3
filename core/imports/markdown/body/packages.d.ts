declare module "markdown-it-emoji/lib/data/full.mjs" {
  const byName: Record<string, string>;
  export default byName;
}
