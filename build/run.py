"""Installs Rumbo into .venv when needed, then runs it. Needs nothing but Python.

python build/run.py [ARGUMENTS]    open the window, or run the command line
python build/run.py test [...]     run the tests
python build/run.py check          run ruff and mypy
python build/run.py package        make the folder, the zip and, on Windows, the installer, in dist
python build/run.py benchmark DIR  put Rumbo beside its peers; see docs/speed.md
"""

import hashlib
import locale
import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
ENVIRONMENT = ROOT / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
OLDEST_PYTHON = (3, 11)


def say(english: str, spanish: str) -> None:
    """The translations cannot be read before the program is installed."""
    language = (os.environ.get("LANG") or locale.getlocale()[0] or "").lower()
    print(spanish if language.startswith(("es", "spanish")) else english, file=sys.stderr, flush=True)


def install(extra: str) -> bool:
    wanted = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + bytes(ROOT)).hexdigest()
    stamp = ENVIRONMENT / f"installed-{extra}"
    if PYTHON.exists() and stamp.exists() and stamp.read_text() == wanted:
        return True
    say("Installing Rumbo into .venv. This is done once.", "Instalando Rumbo en .venv. Se hace una sola vez.")
    if subprocess.call([sys.executable, "-m", "venv", str(ENVIRONMENT)], stdout=sys.stderr):
        say(
            "Python could not create .venv. On Debian or Ubuntu: sudo apt-get install python3-venv",
            "Python no pudo crear .venv. En Debian o Ubuntu: sudo apt-get install python3-venv",
        )
        return False
    pip = [str(PYTHON), "-m", "pip", "install", "--quiet", "--disable-pip-version-check", "--editable", f".[{extra}]"]
    if subprocess.call(pip, cwd=ROOT, stdout=sys.stderr):
        say("The installation failed. It needs the internet once.", "Falló la instalación. Necesita internet una vez.")
        return False
    stamp.write_text(wanted)
    return True


def main(arguments: "list[str]") -> int:
    if sys.version_info < OLDEST_PYTHON:
        say("Rumbo needs Python 3.11 or newer.", "Rumbo necesita Python 3.11 o posterior.")
        return 1
    if not install(arguments[0] if arguments[:1] in (["package"], ["benchmark"]) else "dev"):
        return 1
    if arguments[:1] == ["test"]:
        return run_modules(["tests.libraries"], ["pytest", *arguments[1:]])
    if arguments[:1] == ["package"]:
        return run_modules(["build.package", *arguments[1:]])
    if arguments[:1] == ["benchmark"]:
        return subprocess.call(
            [str(PYTHON), "-m", "tests.benchmarks.peers", *arguments[1:]], env={**os.environ, "PYTHONPATH": str(ROOT)}
        )
    if arguments == ["check"]:
        return run_modules(["ruff", "check", "."], ["ruff", "format", "--check", "."], ["mypy"])
    return subprocess.call([str(PYTHON), str(ROOT / "main.py"), *arguments])


def run_modules(*commands: "list[str]") -> int:
    for command in commands:
        if status := subprocess.call([str(PYTHON), "-m", *command], cwd=ROOT):
            return status
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
