// An IPC file or stream whose headers have been checked. A column is decompressed and checked only when it is asked for.
import { type Batch, batchType, Column, type DictionaryType, type Field, Type } from '@uwdata/flechette';
import { type Budget, spendOnValues } from './budget.ts';
import { decompress, readBuffer } from './buffers.ts';
import { checkParts } from './checks.ts';
import { type Message, readContents } from './framing.ts';
import { type Layout, type Role, readLayouts } from './layout.ts';
import { firstAbove, type Parts, partsOf } from './parts.ts';

/** The versions of one dictionary: where each starts, and its first message with the deltas that add to it. */
interface Versions {
  readonly starts: number[];
  readonly messages: Message[][];
}

function versionsById(dictionaries: readonly Message[]): Map<number, Versions> {
  const byId = new Map<number, Versions>();
  for (const message of dictionaries) {
    const [id, isDelta] = [message.content.int(0, 8), message.content.bool(2)];
    const versions = byId.get(id) ?? { starts: [], messages: [] };
    byId.set(id, versions);
    if (!isDelta) {
      versions.starts.push(message.start);
      versions.messages.push([]);
    }
    if (versions.starts.length === 0) throw new Error(`dictionary ${id} starts with a delta`);
    versions.messages[versions.starts.length - 1].push(message);
  }
  return byId;
}

export class ArrowFile {
  readonly fields: readonly Field[];
  readonly rows: number = 0;
  /** For each field, a layout for each batch. */
  readonly columns: readonly Layout[][];
  readonly #isBigEndian: boolean;
  readonly #versions: Map<number, Versions>;
  readonly #dictionaries = new Map<DictionaryType, Column<unknown>[]>();
  readonly #budget: Budget;

  constructor(bytes: Uint8Array, budget: Budget) {
    const { fields, isBigEndian, dictionaries, records } = readContents(bytes);
    this.fields = fields;
    this.columns = fields.map(() => []);
    this.#isBigEndian = isBigEndian;
    this.#versions = versionsById(dictionaries);
    this.#budget = budget;
    const types = fields.map(({ type }) => type);
    for (const message of records) {
      const rows = message.content.int(0, 8);
      readLayouts(message, message.content, types).forEach((layout, i) => {
        if (layout.length !== rows)
          throw new Error(`a batch of ${rows} rows is damaged: a column has ${layout.length}`);
        this.columns[i].push(layout);
      });
      if (fields.length > 0) this.rows += rows;
    }
  }

  /** The layouts of every version of a dictionary. */
  entriesOf(type: DictionaryType): Layout[] {
    return this.#entriesIn(type, this.#versions.get(type.id)?.messages.flat() ?? []);
  }

  batchOf(layout: Layout): Batch<unknown> {
    const { type, length, nullCount, codec, position } = layout;
    const roles = Object.keys(layout.buffers) as Role[];
    const parts = {
      type,
      length,
      nullCount,
      ...Object.fromEntries(roles.map((role) => [role, readBuffer(layout, role, this.#isBigEndian, this.#budget)])),
      data: layout.data.map((bytes) => decompress(bytes, codec, this.#budget)),
      children: layout.children.map((child) => this.batchOf(child)),
      dictionary: type.typeId === Type.Dictionary ? this.#dictionaryAt(type, position) : undefined,
    };
    checkParts(parts as unknown as Parts);
    const BatchOfType = batchType(type, { useBigInt: true });
    const batch = new BatchOfType(parts);
    return parts.dictionary ? batch.setDictionary(parts.dictionary) : batch;
  }

  #entriesIn(type: DictionaryType, messages: readonly Message[]): Layout[] {
    return messages.flatMap((message) => {
      // Any number of fields may share a dictionary, and each reads it for itself.
      this.#budget.spend(message.end - message.start);
      return readLayouts(message, message.content.required(1, 'batch'), [type.dictionary]);
    });
  }

  /** Deltas only add entries, so all the batches of one version can share it whole. */
  #dictionaryAt(type: DictionaryType, position: number): Column<unknown> {
    const { starts = [], messages = [] } = this.#versions.get(type.id) ?? {};
    // A file may have its dictionaries after the batches that use them.
    const version = Math.max(firstAbove(starts, position) - 1, 0);
    const decoded = this.#dictionaries.get(type) ?? [];
    this.#dictionaries.set(type, decoded);
    if (!decoded[version]) {
      const batches = this.#entriesIn(type, messages[version] ?? []).map((layout) => this.batchOf(layout));
      // flechette unpacks a dictionary as soon as a batch is given it.
      for (const batch of batches) spendOnValues(this.#budget, partsOf(batch), 0, batch.length);
      decoded[version] = new Column(batches, type.dictionary);
    }
    return decoded[version];
  }
}
