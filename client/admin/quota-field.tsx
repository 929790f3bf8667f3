import type { VNode } from "preact";
import { GiB } from "#core/units.ts";
import { Field } from "../ui/field.tsx";

interface QuotaFieldProps {
  label: string;
  hint?: string;
  bytes: number | null;
  required?: boolean;
}

export function QuotaField({ bytes, ...field }: QuotaFieldProps): VNode {
  const gigabytes = bytes === null ? "" : String(Number((bytes / GiB).toPrecision(6)));
  return <Field {...field} name="quota" type="number" min={0} step="any" defaultValue={gigabytes} />;
}

export const quotaIn = (values: { quota: string }): number | null =>
  values.quota ? Math.round(Number(values.quota) * GiB) : null;
