"""Converts a DWG file with a converter that the user has installed."""

import shutil
import subprocess
import tempfile
from pathlib import Path

from checker.model.reading import ReaderMissingError, UnreadableError

from ..limits import MAX_CONVERSION_SECONDS
from .tags import EXPORT_AGAIN, read_drawing_bytes


def convert_dwg(data: bytes) -> bytes:
    """Return the drawing as DXF. The converter sees only a copy, in a folder of its own."""
    with tempfile.TemporaryDirectory(prefix="cadlint-") as folder:
        source, target = Path(folder, "in", "drawing.dwg"), Path(folder, "out", "drawing.dxf")
        command = _command(source, target)
        source.parent.mkdir()
        target.parent.mkdir()
        source.write_bytes(data)
        name = Path(command[0]).stem
        try:
            done = subprocess.run(
                command, capture_output=True, stdin=subprocess.DEVNULL, timeout=MAX_CONVERSION_SECONDS, check=False
            )
        except subprocess.TimeoutExpired as error:
            cause = f"{name} did not convert the file within {MAX_CONVERSION_SECONDS} s"
            raise UnreadableError(cause, remedy=EXPORT_AGAIN) from error
        except OSError as error:
            raise ReaderMissingError(f"{name} cannot be started: {error.strerror}", remedy=EXPORT_AGAIN) from error
        if not target.is_file() or not target.stat().st_size:
            said = done.stderr.decode(errors="replace").strip().splitlines() or [f"exit status {done.returncode}"]
            raise UnreadableError(f"{name} could not convert the file: {said[-1][:200]}", remedy=EXPORT_AGAIN)
        return read_drawing_bytes(target)


def _command(source: Path, target: Path) -> list[str]:
    if program := shutil.which("dwg2dxf"):
        return [program, "-y", "-o", str(target), str(source)]
    if program := shutil.which("ODAFileConverter"):
        return [program, str(source.parent), str(target.parent), "ACAD2018", "DXF", "0", "1"]
    raise ReaderMissingError(
        "reading DWG needs a converter, and none is on PATH",
        remedy="install LibreDWG (dwg2dxf, gnu.org/software/libredwg) or ODA File Converter (opendesign.com) "
        "and put it on PATH, or export the drawing as DXF",
    )
