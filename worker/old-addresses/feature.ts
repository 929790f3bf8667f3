import type { Feature } from "../platform/feature.ts";
import { oldAddressesSet } from "./archive.ts";

export const oldAddressesFeature: Feature = { routes: [], recordSets: [oldAddressesSet] };
