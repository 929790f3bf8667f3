// Stands in for Vite's wrapper around each dynamic import, which alone would be a thirteenth of a public page.

const styles = new Map<string, Promise<unknown>>();

/** Asks for a file, unless the page has. Only a stylesheet is waited for: the import waits for its scripts. */
function link(path: string): Promise<unknown> | undefined {
  const href = `/${path}`;
  if (document.querySelector(`link[href="${href}"]`)) return styles.get(path);
  const rel = path.endsWith(".css") ? "stylesheet" : "modulepreload";
  const element = Object.assign(document.createElement("link"), { rel, href, crossOrigin: "" });
  document.head.append(element);
  if (rel !== "stylesheet") return undefined;
  const loaded = new Promise((resolve, reject) => {
    element.onload = resolve;
    element.onerror = () => {
      // So that the next import asks for it again.
      element.remove();
      reject(new Error(href));
    };
  });
  styles.set(path, loaded);
  return loaded;
}

/** Asks for all the files that a module needs at once, and runs it when they are here. */
export async function __vitePreload<Module>(
  load: () => Promise<Module>,
  paths: string[] = [],
): Promise<Module> {
  await Promise.all(paths.map(link));
  return load();
}
