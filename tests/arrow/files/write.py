"""Writes the files in this folder with pyarrow 25: python write.py"""
import decimal
import pyarrow as pa

LONG = "longer than the twelve bytes of a view"
PAIR = pa.struct([("x", pa.float32()), ("tags", pa.list_(pa.string()))])
LISTS = [[1, 2], None, [], [3]]
TEXT = ["a", None, LONG, "Zoë"]
MEMBERS = [pa.array([1, 2, 3, 4]), pa.array(TEXT)]
KINDS = pa.array([0, 1, 1, 0], pa.int8())

columns = {
    "null": pa.nulls(4),
    "bool": pa.array([True, None, False, True]),
    "int": pa.array([1, -2, 3, 2**40]),
    "float": pa.array([0.5, 1.5, -2, 1e10]),
    "decimal": pa.array([decimal.Decimal("1.25"), None, decimal.Decimal(-3), decimal.Decimal(0)]),
    "date": pa.array([1, 2, 3, 4], pa.date32()),
    "time": pa.array([1, 2, 3, 4], pa.time64("us")),
    "timestamp": pa.array([1000, None, 3000, 4000], pa.timestamp("ms", "UTC")),
    "duration": pa.array([1, 2, 3, 4], pa.duration("s")),
    "interval": pa.array([(1, 2, 3), None, (4, 5, 6), (0, 0, 0)], pa.month_day_nano_interval()),
    "text": pa.array(TEXT),
    "largeText": pa.array(TEXT, pa.large_string()),
    "textView": pa.array(TEXT, pa.string_view()),
    "binary": pa.array(TEXT, pa.binary()),
    "binaryView": pa.array(TEXT, pa.binary_view()),
    "fixedBinary": pa.array([b"ab", b"cd", None, b"ef"], pa.binary(2)),
    "list": pa.array(LISTS, pa.list_(pa.int16())),
    "largeList": pa.array(LISTS, pa.large_list(pa.int16())),
    "listView": pa.array(LISTS, pa.list_view(pa.int16())),
    "largeListView": pa.array(LISTS, pa.large_list_view(pa.int16())),
    "fixedList": pa.array([[1, 2], [3, 4], [5, 6], [7, 8]], pa.list_(pa.uint8(), 2)),
    "struct": pa.array([{"x": i, "tags": TEXT[:i]} for i in range(4)], PAIR),
    "map": pa.array([[("a", 1)], [], None, [("b", 2), ("c", None)]], pa.map_(pa.string(), pa.int32())),
    "sparse": pa.UnionArray.from_sparse(KINDS, MEMBERS),
    "dense": pa.UnionArray.from_dense(KINDS, pa.array([0, 0, 2, 3], pa.int32()), MEMBERS),
    "runs": pa.RunEndEncodedArray.from_arrays([3, 4], pa.array([7, 9], pa.uint16())),
    "textRuns": pa.RunEndEncodedArray.from_arrays([1, 4], [None, LONG]),
    "words": pa.array(TEXT).dictionary_encode(),
    "listWords": pa.DictionaryArray.from_arrays(pa.array([3, 0, 0, 1], pa.int8()), pa.array(LISTS)),
}
table = pa.table(columns)
with pa.ipc.new_file("every-type.arrow", table.schema) as writer:
    writer.write_table(table)

# A dictionary that grows by a delta, and is then replaced.
batches = [pa.record_batch({"c": pa.array(words).dictionary_encode()}) for words in (["a"], ["a", "b"], ["c", "a"])]
with pa.ipc.new_stream("deltas.arrows", batches[0].schema, options=pa.ipc.IpcWriteOptions(emit_dictionary_deltas=True)) as writer:
    for batch in batches:
        writer.write_batch(batch)

# The types that pandas gives its columns, compressed as it does.
rows = range(300)
table = pa.table({"id": list(rows), "mass": [i / 10 for i in rows], "name": [f"star {i % 7}" for i in rows]})
for codec in ("lz4", "zstd"):
    with pa.ipc.new_file(f"{codec}.feather", table.schema, options=pa.ipc.IpcWriteOptions(compression=codec)) as writer:
        writer.write_table(table, max_chunksize=200)
