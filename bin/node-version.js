/**
 * The flags that this version of Node needs to run Satchel, or null if it is too old.
 * Early releases of 24 and 25 warn about SQLite or TypeScript on every run.
 */
export function flagsForNode(version) {
  const [major, minor] = version.split(".").map(Number);
  if (major < 24 || (major === 24 && minor < 15)) return null;
  return major === 25 ? ["--disable-warning=ExperimentalWarning"] : [];
}
