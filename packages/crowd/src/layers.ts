// Checks a crowd's layers, and lays them out as assembly/crowd/codes.ts describes.
import { Layer, Size } from '../../../assembly/crowd/codes.ts';
import { checkOptions, show } from '../../core/src/internal.ts';
import type { Hierarchy } from './rig/hierarchy.ts';
import type { RigParts } from './rig/rig.ts';
import type { LayerOptions } from './types.ts';

const MAX_LAYERS = 32;

export interface ReadLayer {
  readonly name: string;
  readonly isAdditive: boolean;
  readonly nodes: ReadonlySet<number>;
}

function nodesFrom(where: string, hierarchy: Hierarchy, from: LayerOptions['from']): ReadonlySet<number> {
  const { directory, names, parents, needed } = hierarchy;
  if (from === undefined) return needed;
  const nodes = new Set<number>();
  for (const key of [from].flat()) {
    let node = directory.find(where, key);
    // A loader may stand for one bone with a chain of nodes that all have its name.
    while (names[parents[node]] === key) node = parents[node];
    nodes.add(node);
  }
  for (const node of needed) if (nodes.has(parents[node])) nodes.add(node);
  return nodes;
}

export function readLayers({ hierarchy }: RigParts, layers: Readonly<Record<string, LayerOptions>>): ReadLayer[] {
  if (typeof layers !== 'object' || layers === null || Symbol.iterator in layers) {
    throw new TypeError(`Crowd: layers must be an object such as { arms: { from: 'spine' } }, got ${show(layers)}`);
  }
  const entries = Object.entries(layers);
  if (entries.length > MAX_LAYERS) {
    throw new RangeError(`Crowd: there may be up to ${MAX_LAYERS} layers, got ${entries.length}`);
  }
  return entries.map(([name, options]) => {
    const where = `Crowd: layer ${show(name)}`;
    checkOptions(where, options, ['from', 'additive']);
    const { from, additive = false } = options;
    if (typeof additive !== 'boolean')
      throw new TypeError(`${where}: additive must be a boolean, got ${show(additive)}`);
    return { name, isAdditive: additive, nodes: nodesFrom(where, hierarchy, from) };
  });
}

export function bakeLayers({ baked: { groups, slots } }: RigParts, layers: readonly ReadLayer[]): Uint32Array {
  const size = (Layer.Mask + groups * Size.Row) / 4;
  const words = new Uint32Array(layers.length * size);
  for (const [index, { isAdditive, nodes }] of layers.entries()) {
    words[index * size + Layer.IsAdditive / 4] = Number(isAdditive);
    for (const node of nodes) if (slots[node] >= 0) words[index * size + Layer.Mask / 4 + slots[node]] = -1;
  }
  return words;
}

/** The index of a layer's track. The base is track 0. */
export function trackOf(what: string, layers: readonly ReadLayer[], layer: unknown): number {
  if (layer === undefined || layer === null) return 0;
  for (let index = 0; index < layers.length; index++) if (layers[index].name === layer) return index + 1;
  const known = layers.map(({ name }) => show(name)).join(', ') || 'none; name them in new Crowd(rig, { layers })';
  throw new RangeError(`${what}: the crowd has no layer ${show(layer)}; it has ${known}`);
}
