#!/usr/bin/env python3
"""Builds web/dist/cobie.html: the page, its scripts and the library in one file."""

import argparse
import base64
import gzip
import hashlib
import os
import re
import shutil
import subprocess
import sys
import tomllib
from pathlib import Path

WEB = Path(__file__).resolve().parent
ROOT = WEB.parent
PAGE, TEMPLATES, TARGET = WEB / "page", ROOT / "templates", WEB / "target"
TOOLS = ROOT / "target" / "tools"
TRIPLE = "wasm32-unknown-unknown"
ESBUILD = "esbuild@0.28.2"
LARGEST_BYTES = 6_000_000


def read(path: Path) -> str:
    return path.read_text(encoding="utf-8")


def run(name: str | Path, *arguments: str | Path) -> str:
    """Runs a program in the page's folder, and gives what it prints."""
    program = shutil.which(name)
    if program is None:
        sys.exit(f"{name} is not installed. docs/web.md says what the build needs.")
    done = subprocess.run([program, *arguments], cwd=WEB, check=False, stdout=subprocess.PIPE, encoding="utf-8")
    if done.returncode:
        sys.exit(f"{Path(name).name} failed. docs/web.md says what the build needs.")
    return done.stdout


def wasm_bindgen() -> Path:
    """The program at the crate's own version, as no other reads its output. Installs it if need be."""
    packages = tomllib.loads(read(WEB / "Cargo.lock"))["package"]
    version = next(package["version"] for package in packages if package["name"] == "wasm-bindgen")
    own = TOOLS / "wasm-bindgen" / "bin" / ("wasm-bindgen.exe" if os.name == "nt" else "wasm-bindgen")
    for program in filter(None, (shutil.which("wasm-bindgen"), shutil.which(own))):
        if version in run(program, "--version").split():
            return Path(program)
    wanted = ("wasm-bindgen-cli", "--version", version, "--bin", "wasm-bindgen")
    run("cargo", "install", *wanted, "--debug", "--force", "--root", own.parents[1])
    return own


def compile_library(profile: str) -> None:
    run("cargo", "build", "--locked", "--profile", profile, "--target", TRIPLE, "--target-dir", TARGET)
    wasm = TARGET / TRIPLE / profile / "cobie_web.wasm"
    options = ("--target", "web", "--omit-default-module-path", "--remove-name-section")
    run(wasm_bindgen(), wasm, *options, "--out-dir", TARGET / "bound")


def bundle(entry: Path) -> str:
    """Joins modules into one script, as a page opened from a file cannot import."""
    return run("npx", "--yes", ESBUILD, entry, "--bundle", "--charset=utf8", "--log-level=warning")


def inline(script: str) -> str:
    if re.search(r"</script|<!--", script, re.I):
        sys.exit("A script holds </script or <!--, which would end its element early.")
    return script


def assemble() -> str:
    styles = map(read, [TEMPLATES / "report.css", *sorted(PAGE.rglob("*.css"))])
    script = inline(read(TEMPLATES / "report.js") + bundle(PAGE / "main.js"))
    wasm = gzip.compress((TARGET / "bound" / "cobie_web_bg.wasm").read_bytes(), mtime=0)
    parts = {
        "style": "\n".join(styles),
        "script": script,
        "script-hash": base64.b64encode(hashlib.sha256(script.encode()).digest()).decode(),
        "worker": inline(bundle(PAGE / "worker" / "worker.js")),
        "library": base64.b64encode(wasm).decode(),
        "version": tomllib.loads(read(ROOT / "Cargo.toml"))["workspace"]["package"]["version"],
    }
    parts |= {f"views/{path.name}": read(path) for path in (PAGE / "views").glob("*.html")}
    return re.sub(r"\{\{ (\S+) \}\}", lambda match: parts[match[1]], read(PAGE / "index.html"))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    mode = parser.add_mutually_exclusive_group()
    mode.add_argument("--quick", action="store_true", help="compile with little optimization")
    mode.add_argument("--page-only", action="store_true", help="reuse the library of the last build")
    args = parser.parse_args()
    if not (args.page_only and (TARGET / "bound").is_dir()):
        compile_library("quick" if args.quick else "release")
    page, output = assemble().encode(), WEB / "dist" / "cobie.html"
    if len(page) >= LARGEST_BYTES and not (args.quick or args.page_only):
        sys.exit(f"The page has {len(page):,} bytes, and must stay under {LARGEST_BYTES:,}.")
    output.parent.mkdir(exist_ok=True)
    output.write_bytes(page)
    print(f"Wrote {output} ({len(page) / 1e6:.1f} MB)")


if __name__ == "__main__":
    main()
