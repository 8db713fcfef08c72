// What `register.ts` runs on the hooks thread, in releases of Node that have no hooks on the main one.
import { type Loaded, tagLoaded } from './hosts/node.ts';

let withMaps = false;

export function initialize(data: { withMaps: boolean }): void {
  ({ withMaps } = data);
}

export async function load(
  url: string,
  context: object,
  next: (url: string, context: object) => Promise<Loaded>,
): Promise<Loaded> {
  return tagLoaded(url, await next(url, context), withMaps);
}
