"""What `derive new` offers: each `NAME.yaml` here, whose first line says what it shows, with any `NAME-*.csv`."""

from pathlib import Path

_FOLDER = Path(__file__).parent
EXAMPLES = tuple(sorted(path.stem for path in _FOLDER.glob("*.yaml")))


def files_of(name: str) -> list[Path]:
    """The example, then the tables that go with it."""
    return [_FOLDER / f"{name}.yaml", *sorted(_FOLDER.glob(f"{name}-*.csv"))]


def summary_of(name: str) -> str:
    return files_of(name)[0].read_text(encoding="utf-8").partition("\n")[0].removeprefix("#").strip()
