import { useEffect } from "preact/hooks";
import { SECOND } from "#core/units.ts";
import type { Loader } from "./loader.ts";

/** Reloads every second for as long as the work that the loader tells of is under way. */
export function useReloadWhile(loader: Loader<unknown>, isUnderWay: boolean): void {
  const [loading, data] = [loader.loading.value, loader.data.value];
  useEffect(() => {
    if (loading || !isUnderWay) return;
    const timer = setTimeout(loader.reload, SECOND);
    return () => clearTimeout(timer);
  }, [loader, isUnderWay, loading, data]);
}
