import inspect
import os
import signal
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from datetime import date
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import fulltruckload as ftl

pytestmark = pytest.mark.filterwarnings("ignore::fulltruckload.EngineWarning")
TRUCK = {"policy": "qs", "capacity": 100, "lead_time": 1.5, "demands": 5000}
GRID = {"name": "my-grid", "title": 'A "grid" \\ 🚚', "policy": "qs", "capacity": [100, 200], "lead_time": 1}


def assert_same_numbers(own, commands):
    assert list(own.columns) == list(commands.columns)
    numbers = own.select_dtypes("number").columns
    assert len(own) > 0 and len(numbers) > 1
    np.testing.assert_array_equal(own[numbers].to_numpy(), commands[numbers].to_numpy(float))


def test_a_plan_has_the_commands_numbers_to_the_bit(items, command_rows):
    items.to_csv("items.csv", index=False)
    words = ["plan", "items.csv", "--policy", "qs,risk", "--capacity", "100,150", "--lead-time", 1.5, "--demands", 5000]
    expected = command_rows(*words)

    for table in (items, items.set_index("item"), Path("items.csv")):
        own = ftl.plan(table, **TRUCK | {"policy": ["qs", "risk"], "capacity": np.array([100, 150])})
        assert_same_numbers(own.items, expected)


def test_dataframes_give_the_orders_that_files_do(examples, command_rows):
    names = ("items", "suppliers", "positions", "open_orders")
    paths = {name: examples / "business" / f"{name.replace('_', '-')}.csv" for name in names}
    history = examples / "business" / "orders.csv"
    orders = pd.read_csv(history, parse_dates=[0])

    own = ftl.order([orders[:500], orders[500:]], **{name: pd.read_csv(path) for name, path in paths.items()})

    options = [f"--{name.replace('_', '-')}={path}" for name, path in paths.items()]
    assert_same_numbers(own.items, command_rows("order", history, *options))
    assert {"trucks", "attention", "reading"} <= own.tables.keys()


def test_dates_switches_and_repeated_options_are_passed_on(examples, command_rows):
    history = examples / "business" / "orders.csv"

    own = ftl.fit(history, from_=date(2025, 6, 2), net_returns=True, count_lines=False, exclude=["P1*", "P307"])

    words = ["--from=2025-06-02", "--net-returns", "--exclude=P1*", "--exclude=P307"]
    assert_same_numbers(own.items, command_rows("fit", history, *words))


def test_a_result_is_the_next_commands_table(items):
    plan = ftl.plan(items, **TRUCK)

    assert ftl.simulate(plan, demands=5000).items["level"].tolist() == plan.items["level"].tolist()


def test_long_codes_keep_their_digits(items):
    codes = [2**60, 2**60 + 1, 2**60 + 2]

    assert ftl.plan(items.assign(item=codes), **TRUCK).items["item"].tolist() == [str(code) for code in codes]


def test_a_result_shows_its_page_with_users_text_as_text(items):
    plan = ftl.plan(items.assign(item=["<script>x", "B", '"C']), **TRUCK)

    assert plan._repr_html_().count("<") == 2
    assert "&amp;lt;script" in plan._repr_html_()
    assert plan.verdict.split()[0] in repr(plan)


def test_a_warning_is_issued_and_kept(items):
    with pytest.warns(ftl.EngineWarning) as issued:
        plan = ftl.plan(items, **TRUCK | {"demands": 20})

    assert [str(each.message) for each in issued] == plan.warnings


def test_bad_input_raises_the_commands_message(items, command):
    items.to_csv("items.csv", index=False)

    with pytest.raises(ftl.InputError) as raised:
        ftl.plan("items.csv", policy="qz", capacity=100, lead_time=1)

    assert (
        command("plan", "items.csv", "--policy=qz", "--capacity=100", "--lead-time=1").stderr
        == f"error: {raised.value}\n"
    )


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"lead_tme": 1}, "did you mean '?--lead-time"),
        ({"lead_time": float("nan")}, "--lead-time"),
        ({"lead_time": [1, 2]}, "--lead-time"),
        ({"lead_time": {"a": 1}}, "takes no dict"),
        ({"capacity": []}, "its value is missing"),
        ({"output": pd.DataFrame({"a": [1]})}, "takes no table"),
        ({"help": True}, "no option"),
    ],
)
def test_a_bad_keyword_is_refused(items, change, message):
    with pytest.raises(ftl.InputError, match=message):
        ftl.plan(items, **TRUCK | change)


def test_a_bad_cell_is_named_by_its_row(items):
    with pytest.raises(ftl.InputError, match=r"<items>:2: .*size_mean"):
        ftl.plan(items.assign(size_mean=[10, None, 7]), **TRUCK)


def test_a_definition_can_be_a_dict(items):
    items.to_csv("items.csv", index=False)

    def stock(table, out):
        ftl.run(GRID | {"items": table, "demands": 2000}, out=out)
        return pd.read_parquet(f"{out}/my-grid/summary.parquet")["total_stock"].tolist()

    assert len(set(stock("items.csv", "a"))) == 2
    assert stock(items.rename(columns={"item": "name"}), "b") == stock("items.csv", "a")
    with pytest.raises(ftl.InputError, match=r"^definition my-grid: .*capacity"):
        ftl.run(GRID | {"items": "items.csv", "capacty": 1})


def test_slurm_jobs_start_the_bundled_ftl(examples):
    script = repr(ftl.run(examples / "first-grid.toml", slurm=2, print_script=True))

    assert str(Path(ftl.__file__).resolve().parent / "dotnet" / "ftl" / "ftl.dll") in script
    assert "bin/python" not in script


@pytest.fixture
def hears_ctrl_c():
    """A shell starts its background jobs with the signal ignored."""
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, before)


def test_ctrl_c_stops_the_work(items, hears_ctrl_c):
    threading.Timer(1, os.kill, [os.getpid(), signal.SIGINT]).start()

    with pytest.raises(KeyboardInterrupt):
        ftl.plan(items, **TRUCK | {"demands": 1e10})

    assert ftl.plan(items, **TRUCK).verdict


def test_a_terminal_is_shown_progress(items, hears_ctrl_c, capsys, monkeypatch):
    def interrupt_once_shown():
        deadline = time.monotonic() + 60
        while "% after" not in "".join(shown) and time.monotonic() < deadline:
            time.sleep(0.1)
            shown.append(capsys.readouterr().err)
        os.kill(os.getpid(), signal.SIGINT)

    shown = []
    monkeypatch.setattr("sys.stderr.isatty", lambda: True)
    threading.Thread(target=interrupt_once_shown).start()
    with pytest.raises(KeyboardInterrupt):
        ftl.plan(items, **TRUCK | {"demands": 1e10})

    assert "% after" in "".join(shown)


def test_threads_get_their_own_answers(items):
    def levels(capacity):
        return ftl.plan(items, **TRUCK | {"capacity": capacity}).items["level"].tolist()

    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(levels, range(100, 108))) == [levels(capacity) for capacity in range(100, 108)]


def test_every_option_of_the_help_is_a_documented_keyword(command):
    for name in ftl.commands.__all__:
        function = getattr(ftl, name)
        options = [line.split()[0] for line in command(name, "--help").stdout.splitlines() if line.startswith("  --")]
        keywords = [
            each.name for each in inspect.signature(function).parameters.values() if each.kind == each.KEYWORD_ONLY
        ]

        assert {"--" + each.rstrip("_").replace("_", "-") for each in keywords} == set(options) - {"--help"}
        assert all(f"{each}: " in function.__doc__ for each in keywords)
