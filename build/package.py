"""Makes dist/rumbo, a portable zip of it and, for Windows, the installer.

python build/run.py package [STEP]...    steps: folder, zip, installer; by default all that this system can do
"""

import os
import shutil
import subprocess
import sys
from pathlib import Path

from engine import __version__

ROOT = Path(__file__).resolve().parent.parent
DIST = Path(os.environ.get("RUMBO_DIST") or ROOT / "dist")
FOLDER, WORK = DIST / "rumbo", DIST / "work"
MOST_INSTALLER_BYTES = 150_000_000


def make_folder() -> None:
    from build.branding import icon_file, version_file
    from build.notices import notices

    WORK.mkdir(parents=True, exist_ok=True)
    (WORK / "rumbo.ico").write_bytes(icon_file())
    (WORK / "version.txt").write_text(version_file(__version__), encoding="utf-8")
    command = ["PyInstaller", "--noconfirm", "--log-level=WARN", f"--distpath={DIST}", f"--workpath={WORK}"]
    environment = {**os.environ, "RUMBO_BUILD_WORK": str(WORK)}
    subprocess.run([sys.executable, "-m", *command, ROOT / "build" / "rumbo.spec"], env=environment, check=True)
    (FOLDER / "THIRD-PARTY-NOTICES.txt").write_text(notices(), encoding="utf-8")
    _report(FOLDER)


def make_zip() -> None:
    system = "windows" if (FOLDER / "rumbo.exe").exists() else sys.platform
    _report(Path(shutil.make_archive(str(DIST / f"rumbo-{__version__}-{system}"), "zip", DIST, FOLDER.name)))


def make_installer() -> None:
    """It also runs on Linux, over a folder that was made on Windows."""
    usual = Path(os.environ.get("PROGRAMFILES(X86)", ""), "NSIS")
    if not (makensis := shutil.which("makensis") or shutil.which("makensis", path=usual)):
        raise SystemExit("The installer needs NSIS 3: install it, or put makensis on the PATH.")
    if not (FOLDER / "rumbo.exe").exists():
        raise SystemExit(f"{FOLDER} does not hold a Windows build.")
    (WORK / "remove.nsh").write_text(removal_script(FOLDER), encoding="utf-8")
    target = DIST / f"rumbo-{__version__}-setup.exe"
    values = {
        "VERSION": __version__,
        "SOURCE": FOLDER,
        "WORK": WORK,
        "TARGET": target,
        "KILOBYTES": _size(FOLDER) // 1024,
    }
    defines = [f"-D{key}={value}" for key, value in values.items()]
    subprocess.run([makensis, "-V2", "-INPUTCHARSET", "UTF8", *defines, ROOT / "build" / "installer.nsi"], check=True)
    _report(target)
    if _size(target) > MOST_INSTALLER_BYTES:
        raise SystemExit(f"The installer is over {MOST_INSTALLER_BYTES // 10**6} MB.")


def removal_script(folder: Path) -> str:
    """Names every installed file, and removes a folder only when it is empty, so that no file of the user's is lost."""
    paths = sorted(folder.rglob("*"), reverse=True)
    names = {path: "\\".join(path.relative_to(folder).parts).replace("$", "$$") for path in paths}
    return "".join(f'{"RMDir" if path.is_dir() else "Delete"} "$INSTDIR\\{name}"\n' for path, name in names.items())


def _size(path: Path) -> int:
    return sum(file.lstat().st_size for file in (path.rglob("*") if path.is_dir() else [path]))


def _report(path: Path) -> None:
    print(f"{path}: {_size(path) / 1e6:.0f} MB", flush=True)


STEPS = {"folder": make_folder, "zip": make_zip, "installer": make_installer}

if __name__ == "__main__":
    if not set(sys.argv[1:]) <= STEPS.keys():
        raise SystemExit(__doc__)
    for step in sys.argv[1:] or [step for step in STEPS if step != "installer" or os.name == "nt"]:
        STEPS[step]()
