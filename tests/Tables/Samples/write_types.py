"""Writes Parquet files with unusual types, codecs and nested columns. Needs pandas and pyarrow."""

from pathlib import Path

import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq


def write(name, columns):
    """Writes the types once under Arrow's key alone, as Polars does, and once under that of pandas, as fastparquet."""
    table = pa.Table.from_pandas(pd.DataFrame(columns))
    options = {"compression": "none", "write_statistics": False, "use_dictionary": False}
    pq.write_table(table.replace_schema_metadata(), f"{name}-arrow.parquet", **options)
    with pq.ParquetWriter(f"{name}-pandas.parquet", table.schema, store_schema=False, **options) as writer:
        writer.write_table(table)
        writer.add_key_value_metadata(table.schema.metadata)


times = pd.to_datetime(pd.Series(["2025-01-06 10:20:30", "1969-12-05 00:00:00", None]))
frequencies = ["D", "2D", "B", "W", "W-SAT", "W-WED", "M", "Q", "Q-MAR", "Y", "h", "15min", "s", "ms", "us", "ns"]
write("periods", {frequency: times.dt.to_period(frequency) for frequency in frequencies})

gaps = pd.to_timedelta(pd.Series(["36h", "-90s", None]))
write("durations", {unit: gaps.astype(f"timedelta64[{unit}]") for unit in ("s", "ms", "us", "ns")})

days = pd.to_datetime(pd.Series(["2024-01-01", "2024-07-01", None]))
zones = ["Europe/Berlin", "America/New_York", "Asia/Kolkata", "Pacific/Auckland", "-03:30"]
clock = (days + pd.to_timedelta(["0h", "9h", "0h"])).dt.tz_localize("Europe/Berlin")
write("zones", {zone: days.dt.tz_localize(zone) for zone in zones} | {"clock": clock})

unknown = pa.array([1704063600, 1719784800], pa.timestamp("s", "Nowhere/Land"))
pq.write_table(pa.table({"date": unknown}), "unknown-zone.parquet")

flags = pa.table({"flag": [None if i % 11 == 0 else i % 3 == 0 for i in range(300)]})
for codec, version in ("lz4", "1.0"), ("brotli", "2.0"):
    pages = {"data_page_version": version, "data_page_size": 8, "write_batch_size": 100}
    runs = {"use_dictionary": False, "column_encoding": "RLE"}
    pq.write_table(flags, f"flags-{codec}.parquet", compression=codec, **runs, **pages)

key = pa.struct([("a", pa.int32())])
nested = {
    "by_struct": pa.array([[({"a": 1}, [2])]], pa.map_(key, pa.list_(pa.int32()))),
    "item": ["A"],
    "by_list": pa.array([[([1], 2)]], pa.map_(pa.list_(pa.int32()), pa.int32())),
    "deep": [{"item": "B", "lists": [[1], []], "none": None}],
    "": [0],
    "lead_time": pa.array([86400], pa.duration("s")),
}
pq.write_table(pa.table(nested), "nested.parquet")

# Marks the structure as repeated, with no list around it, as writers of Protocol Buffers do and pyarrow cannot.
path = Path("nested.parquet")
optional, repeated = b"\x35\x02\x18\x04deep", b"\x35\x04\x18\x04deep"
assert optional in path.read_bytes()
path.write_bytes(path.read_bytes().replace(optional, repeated))
