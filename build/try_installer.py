"""Installs, tests, upgrades and removes the Windows installer. It runs on Windows or under wine.

python build/try_installer.py SETUP.exe
"""

import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

assert sys.platform == "win32"
import winreg  # noqa: E402

FOLDER = Path(os.environ["LOCALAPPDATA"], "Programs", "Rumbo")
SHORTCUT = Path(os.environ["APPDATA"], "Microsoft", "Windows", "Start Menu", "Programs", "Rumbo.lnk")
UNINSTALL = r"Software\Microsoft\Windows\CurrentVersion\Uninstall\Rumbo"
OPEN_COMMAND = r"Software\Classes\Rumbo.Project\shell\open\command"


def registered(key: str, name: str = "") -> str | None:
    try:
        with winreg.OpenKey(winreg.HKEY_CURRENT_USER, key) as opened:
            return str(winreg.QueryValueEx(opened, name)[0])
    except FileNotFoundError:
        return None


def expect(what: str, holds: object) -> None:
    print("ok    " if holds else "FAILED", what, flush=True)
    if not holds:
        raise SystemExit(1)


def runs(*command: object, **variables: str) -> bool:
    return subprocess.run(list(map(str, command)), env={**os.environ, **variables}, timeout=900).returncode == 0


def main(setup: Path, scratch: Path) -> None:
    console, window, written = FOLDER / "rumbo.exe", FOLDER / "rumbo-window.exe", scratch / "año nuevo"
    expect("Rumbo is not installed here, so no one's copy is touched", not registered(UNINSTALL, "DisplayName"))
    expect("it installs silently", runs(setup, "/S") and console.exists())
    expect("Start menu entry", SHORTCUT.exists())
    expect("licence notices", "Eclipse Public License" in (FOLDER / "THIRD-PARTY-NOTICES.txt").read_text("utf-8"))
    version = subprocess.check_output([console, "--version"], text=True).split()[-1]
    expect(f"listed as version {version}", registered(UNINSTALL, "DisplayVersion") == version)
    associated = registered(r"Software\Classes\.rumbo") == "Rumbo.Project"
    expect(".rumbo opens the window", associated and registered(OPEN_COMMAND) == f'"{window}" "%1"')
    expect("self-test, console", runs(console, "self-test", written, "--lang", "es"))
    expect("self-test, windowed, with the CBC for older processors", runs(window, "self-test", CBCBOX_BUILD="generic"))
    projects = [shutil.copy(written / "tankers.rumbo", folder) for folder in (FOLDER, FOLDER / "_internal")]
    expect(
        "it installs over itself",
        runs(setup, "/S") and b"optimal" in subprocess.check_output([console, "plan", "trips", projects[0], "--json"]),
    )
    # With `_?=` the uninstaller runs to its end before it returns. That argument may not be quoted.
    uninstaller = shutil.copy(FOLDER / "rumbo-uninstall.exe", scratch)
    expect("it uninstalls silently", subprocess.run(f'"{uninstaller}" /S _?={FOLDER}', timeout=900).returncode == 0)
    expect(
        "only the projects are left",
        {str(path) for path in FOLDER.rglob("*") if path.is_file()} == set(map(str, projects)),
    )
    traces = (
        SHORTCUT.exists(),
        registered(UNINSTALL, "DisplayName"),
        registered(OPEN_COMMAND),
        registered(r"Software\Classes\.rumbo"),
    )
    expect("no shortcut or registry key is left", not any(traces))
    shutil.rmtree(FOLDER)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as temporary:
        main(Path(sys.argv[1]).resolve(), Path(temporary))
