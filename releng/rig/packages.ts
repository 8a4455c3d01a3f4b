import { readdirSync } from "node:fs";
import { join } from "node:path";

/** Where releng/package leaves what users download. */
export const PACKAGES = join(import.meta.dirname, "../target/packages");

/** The path of the package whose name ends with this. */
export function packageNamed(ending: string): string {
  const name = readdirSync(PACKAGES).find((each) => each.endsWith(ending));
  if (!name) {
    throw new Error(`There is no *${ending} in ${PACKAGES}; run releng/package.`);
  }
  return join(PACKAGES, name);
}
