"""Where compiled code is kept, and who is told when there is none yet. Imports no Numba.

Numba notices a change only in a function's own file. The folder is therefore named after a hash of
every source file that can reach compiled code, so a stale entry is never found.
"""

import atexit
import contextlib
import functools
import hashlib
import os
import re
import shutil
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import platformdirs

COMPILED_PACKAGES = ("compiled", "search", "sudoku", "continuous")
UNUSED_FOR_SECONDS = 30 * 24 * 3600

# Each is called with a kernel's name just before that kernel is compiled.
before_compiling: list[Callable[[str], None]] = []


def source_hash(package: Path) -> str:
    digest = hashlib.sha256(sys.version.encode())
    for name in COMPILED_PACKAGES:
        for path in sorted((package / name).rglob("*.py")):
            digest.update(path.read_bytes())
    return digest.hexdigest()[:16]


@functools.cache
def cache_folder() -> Path:
    """The folder for this version of the source; a temporary one if the user's is read-only."""
    root = os.environ.get("SUDOKU_META_CACHE") or os.environ.get("NUMBA_CACHE_DIR")
    name = "kernels-" + source_hash(Path(__file__).parent.parent)
    folder = Path(root or platformdirs.user_cache_dir("sudoku-meta"), name)
    try:
        if not folder.is_dir():
            folder.mkdir(parents=True, exist_ok=True)
            _forget_unused(folder.parent)
        os.utime(folder)
    except OSError:
        folder = Path(tempfile.mkdtemp(prefix="sudoku-meta-"), name)
        atexit.register(shutil.rmtree, folder.parent, ignore_errors=True)
    return folder


def _forget_unused(root: Path) -> None:
    for folder in root.iterdir():
        with contextlib.suppress(OSError):
            ours = re.fullmatch("kernels-[0-9a-f]{16}", folder.name)
            if ours and time.time() - folder.stat().st_mtime > UNUSED_FOR_SECONDS:
                shutil.rmtree(folder)
