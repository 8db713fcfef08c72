// Checks the fields that `place` is given against a schema, once for each pair.
import { Input } from '../../../../assembly/crowd/codes.ts';
import type { Schema } from '../../../core/src/index.ts';
import { checkOptions, componentsOf, follow, isLeaf, type Path, quoteField } from '../../../core/src/internal.ts';

const KEYS = ['id', 'position', 'yaw', 'rotation', 'scale', 'color'] as const;

type Key = (typeof KEYS)[number];

type Fields = { readonly [key in Key]?: unknown };

/** How many numbers each key takes. */
const SIZES: Readonly<Record<Key, readonly number[]>> = {
  id: [1],
  position: [3],
  yaw: [1],
  rotation: [4],
  scale: [1, 3],
  color: [3],
};

const INPUTS = { position: Input.Position, rotation: Input.Rotation, scale: Input.Scale, color: Input.Color };

/** Plans that are kept for one schema. */
const KEPT = 8;

/** A column with `width` numbers a row, which are the inputs from `input` on. */
export interface Feed {
  readonly path: Path;
  readonly input: number;
  readonly width: number;
}

export interface Plan {
  /** A copy of what the plan was made from. */
  readonly fields: Fields;
  readonly id: Path;
  readonly yaw: Path | undefined;
  readonly feeds: readonly Feed[];
  readonly isScaleUniform: boolean;
}

const plans = /* @__PURE__ */ new WeakMap<object, Plan[]>();

/** A record of x, y, z and w, or of r, g and b, is read by name, in whatever order its schema has them. */
function inUsualOrder(paths: Path[]): Path[] {
  for (const letters of ['xyzw', 'rgb']) {
    const sorted = paths.map((_, i) => paths.find((path) => path.at(-1) === letters[i]));
    if (sorted.every((path) => path !== undefined)) return sorted;
  }
  return paths;
}

function columnsFor(schema: Schema, key: Key, field: unknown): { path: Path; width: number }[] {
  const where = `place: ${key}`;
  const paths = componentsOf(where, schema, field);
  // A list's first item is a whole path, and its order is the user's own.
  const isList = Array.isArray(field) && paths[0]?.length === [field[0]].flat().length;
  const columns = (isList ? paths : inUsualOrder(paths)).map((path) => {
    const leaf = follow<Schema>(schema, path);
    if (!isLeaf(leaf) || (leaf.count > 0 && paths.length > 1)) {
      throw new TypeError(`${where}: ${quoteField(path)} is not a scalar, so it cannot be one of the components`);
    }
    const isFloat = leaf.kind === 'f32' || leaf.kind === 'f64';
    if (key === 'color' ? !isFloat : !isFloat && !/^[iu](8|16|32)$/.test(leaf.kind)) {
      const wanted =
        key === 'color' ? 'f32 or f64, with 1 for full strength' : 'a float or an integer of up to 32 bits';
      throw new TypeError(`${where}: ${quoteField(path)} is ${leaf.kind}, and must be ${wanted}`);
    }
    return { path, width: leaf.count || 1 };
  });
  const size = columns.reduce((sum, { width }) => sum + width, 0);
  if (!SIZES[key].includes(size)) {
    const wanted = `${SIZES[key].join(' or ')} number${SIZES[key].at(-1) === 1 ? '' : 's'}`;
    throw new TypeError(`${where} needs ${wanted} a row, but ${JSON.stringify(field)} has ${size}`);
  }
  return columns;
}

const copyOf = (field: unknown): unknown => (Array.isArray(field) ? field.map(copyOf) : field);

function newPlan(schema: Schema, fields: Fields): Plan {
  for (const key of ['id', 'position'] as const) {
    if (fields[key] === undefined)
      throw new TypeError(`place needs the field ${key}, as in { id: 'actor', position: 'pos' }`);
  }
  if (fields.yaw !== undefined && fields.rotation !== undefined) {
    throw new TypeError('place takes yaw or rotation, and got both');
  }
  const [id] = columnsFor(schema, 'id', fields.id);
  const feeds = (['position', 'rotation', 'scale', 'color'] as const).flatMap((key) =>
    fields[key] === undefined
      ? []
      : columnsFor(schema, key, fields[key]).map((column, i) => ({ ...column, input: INPUTS[key] + i })),
  );
  const scales = feeds.filter(({ input }) => input >= Input.Scale && input < Input.Color);
  return {
    fields: Object.fromEntries(KEYS.map((key) => [key, copyOf(fields[key])])),
    id: id.path,
    yaw: fields.yaw === undefined ? undefined : columnsFor(schema, 'yaw', fields.yaw)[0].path,
    feeds,
    isScaleUniform: scales.length === 1 && scales[0].width === 1,
  };
}

function isSameField(a: unknown, b: unknown): boolean {
  if (!Array.isArray(a) || !Array.isArray(b)) return a === b;
  for (let i = 0; i < a.length; i++) if (!isSameField(a[i], b[i])) return false;
  return a.length === b.length;
}

function areSameFields(a: Fields, b: Fields): boolean {
  for (let i = 0; i < KEYS.length; i++) if (!isSameField(a[KEYS[i]], b[KEYS[i]])) return false;
  return true;
}

/** Plans are found by what `fields` holds, since callers write a new object in every frame. */
export function planFor(schema: Schema, fields: Fields): Plan {
  checkOptions('place', fields, KEYS);
  const known = plans.get(schema) ?? [];
  for (let i = 0; i < known.length; i++) if (areSameFields(known[i].fields, fields)) return known[i];
  const plan = newPlan(schema, fields);
  plans.set(schema, [plan, ...known].slice(0, KEPT));
  return plan;
}
