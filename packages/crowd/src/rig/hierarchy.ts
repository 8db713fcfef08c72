// Checks a rig's nodes and joints.
import { checkOptions, show } from '../../../core/src/internal.ts';
import { checkList, checkNumbers, Directory, IDENTITY } from '../checks.ts';
import type { Path, RigInput, RigNode } from './types.ts';

export const REST: Readonly<Record<Path, readonly number[]>> = {
  translation: [0, 0, 0],
  rotation: [0, 0, 0, 1],
  scale: [1, 1, 1],
};

export const PATHS = /* @__PURE__ */ Object.keys(REST) as Path[];

export interface Hierarchy {
  readonly names: readonly string[];
  readonly directory: Directory;
  /** −1 for a root. */
  readonly parents: readonly number[];
  readonly rests: readonly Readonly<Record<Path, readonly number[]>>[];
  readonly joints: readonly number[];
  readonly inverseBinds: Float64Array;
  /** The joints and their ancestors, by depth. */
  readonly needed: ReadonlySet<number>;
}

export function showNode(names: readonly string[], node: number): string {
  return `node ${names[node] ? show(names[node]) : node}`;
}

/** For loaders: numbers the joints and all their ancestors. */
export function withAncestors<Node>(joints: readonly Node[], parentOf: (node: Node) => Node | null): Map<Node, number> {
  const indices = new Map<Node, number>();
  for (const joint of joints) {
    for (let node: Node | null = joint; node !== null && !indices.has(node); node = parentOf(node)) {
      indices.set(node, indices.size);
    }
  }
  return indices;
}

function restOf(where: string, node: RigNode): Record<Path, number[]> {
  const { translation = REST.translation, rotation = REST.rotation, scale = REST.scale } = node;
  const rest = { translation, rotation, scale };
  for (const path of PATHS) checkNumbers(where, path, rest[path], REST[path].length);
  if (Math.hypot(...Array.from(rotation)) === 0) throw new RangeError(`${where}: rotation is all zeros`);
  return { translation: Array.from(translation), rotation: Array.from(rotation), scale: Array.from(scale) };
}

function depthsOf(what: string, names: readonly string[], parents: readonly number[]): number[] {
  const depths: number[] = parents.map(() => -1);
  for (const start of parents.keys()) {
    const trail = new Set<number>();
    let node = start;
    for (; node >= 0 && depths[node] < 0; node = parents[node]) {
      if (trail.has(node)) {
        const parent = showNode(names, parents[node]);
        throw new RangeError(
          `${what}: parents form a circle: ${showNode(names, node)} is its own ancestor, by ${parent}`,
        );
      }
      trail.add(node);
    }
    let depth = (node < 0 ? -1 : depths[node]) + trail.size;
    for (const each of trail) depths[each] = depth--;
  }
  return depths;
}

function inverseBindsOf(what: string, given: ArrayLike<number> | undefined, count: number): Float64Array {
  if (given === undefined) return new Float64Array(16 * count).map((_, i) => IDENTITY[i % 16]);
  checkNumbers(what, 'inverseBindMatrices', given, 16 * count);
  for (let at = 3; at < given.length; at += 4) {
    if (Math.abs(given[at] - IDENTITY[at % 16]) > 1e-4) {
      throw new RangeError(
        `${what}: the inverse bind matrix of joint ${at >> 4} must be column-major, with a last row of 0, 0, 0, 1; ` +
          `its number ${at % 16} is ${given[at]}`,
      );
    }
  }
  return Float64Array.from(given);
}

export function readHierarchy(what: string, input: RigInput): Hierarchy {
  const { nodes } = input;
  checkList(what, 'nodes', nodes);
  const names = Array.from(nodes, (node, index) => {
    checkOptions(`${what}: node ${index}`, node, ['name', 'parent', ...PATHS]);
    const { name = '' } = node;
    if (typeof name !== 'string')
      throw new TypeError(`${what}: node ${index}: name must be a string, got ${show(name)}`);
    return name;
  });
  const directory = new Directory('node', names);
  const parents = nodes.map(({ parent }, node) =>
    (parent ?? -1) === -1 ? -1 : directory.find(`${what}: the parent of ${showNode(names, node)}`, parent),
  );
  const depths = depthsOf(what, names, parents);
  const rests = nodes.map((node, index) => restOf(`${what}: ${showNode(names, index)}`, node));

  const { joints: listed = [...nodes.keys()] } = input;
  checkList(what, 'joints', listed);
  if (listed.length === 0) throw new RangeError(`${what}: a rig needs at least one joint`);
  const joints = Array.from(listed, (joint, index) => directory.find(`${what}: joint ${index}`, joint));
  const inverseBinds = inverseBindsOf(what, input.inverseBindMatrices, joints.length);
  const found = withAncestors(joints, (node) => (parents[node] < 0 ? null : parents[node]));
  const needed = new Set([...found.keys()].sort((a, b) => depths[a] - depths[b]));
  return { names, directory, parents, rests, joints, inverseBinds, needed };
}
