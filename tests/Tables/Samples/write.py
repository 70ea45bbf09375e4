"""Writes one small history as several Parquet writers do. Needs pandas, polars and pyarrow."""

from datetime import datetime
from decimal import Decimal

import pandas as pd
import polars as pl
import pyarrow as pa
import pyarrow.parquet as pq

dates = [datetime(2024, 3, day, 8, 30) for day in (1, 2, 3, 4)]
items = ["Müsli", "Mürbeteig", "Müsli", None]
units = [2.5, -1, None, 1200]
flags = [False, True, None, True]
columns = {"date": dates, "item": items, "quantity": units, "cancelled": flags}


def arrow(name, quantity, **options):
    exact = [None if each is None else Decimal(str(each)) for each in units]
    values = pa.array(exact, quantity) if pa.types.is_decimal(quantity) else pa.array(units).cast(quantity)
    pq.write_table(pa.table(columns | {"quantity": values}), name + ".parquet", store_schema=False, **options)


arrow("int96", pa.decimal128(38, 18), flavor="spark")
arrow("numeric", pa.decimal128(38, 9), compression="gzip")
arrow("bignumeric", pa.decimal256(76, 38), compression="zstd")
arrow("half", pa.float16())
delta = {"date": "DELTA_BINARY_PACKED", "item": "DELTA_BYTE_ARRAY", "quantity": "DELTA_BYTE_ARRAY"}
arrow("pages-v2", pa.decimal128(20, 2), data_page_version="2.0", use_dictionary=False, column_encoding=delta)

frame = pd.DataFrame(columns).astype({"date": "datetime64[ns]", "item": "category", "cancelled": "boolean"})
frame.set_axis([7, 3, 9, 4]).to_parquet("pandas.parquet")
frame.set_index("date").rename_axis(None).to_parquet("pandas-date-index.parquet")
pl.DataFrame(columns, strict=False).cast({"item": pl.Categorical}).write_parquet("polars.parquet")

schema = pa.schema([("optional", pa.bool_()), pa.field("required", pa.bool_(), nullable=False)])
runs = [[None if i % 11 == 0 else i % 3 == 0 or i > 2000 for i in range(3000)], [i < 900 for i in range(3000)]]
pages = {"data_page_version": "2.0", "data_page_size": 64, "write_batch_size": 500, "row_group_size": 2048}
pq.write_table(pa.table(runs, schema=schema), "flags-v2.parquet", store_schema=False, **pages)

pd.DataFrame({"note": [None, None]}, ["A", "B"], dtype="string").to_parquet("nulls-v2.parquet", data_page_version="2.0")
