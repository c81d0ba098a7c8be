"""A checkout on Windows builds the same program, since data, templates and snapshots are used byte for byte."""

import ntpath
import re
import subprocess


def git(root, *words):
    return subprocess.run(["git", *words], cwd=root, check=True, capture_output=True, encoding="utf-8").stdout


def test_git_for_windows_changes_no_line_end(root, tmp_path):
    for converts in ("true", "false"):
        git(root, "-c", f"core.autocrlf={converts}", "checkout-index", "--all", f"--prefix={tmp_path}/{converts}/")
    assert b"\r" not in (tmp_path / "true/src/project/file/template.toml").read_bytes()
    subprocess.run(["diff", "--recursive", "--brief", "true", "false"], cwd=tmp_path, check=True)


def test_windows_can_hold_every_file(root):
    names = git(root, "ls-files", "-z").rstrip("\0").split("\0")
    unfit = re.compile(r'[<>:"|?*\\]|[. ](/|$)|(^|/)(con|prn|aux|nul|com\d|lpt\d)([./]|$)', re.IGNORECASE)
    assert [name for name in names if unfit.search(name)] == []
    assert len({ntpath.normcase(name) for name in names}) == len(names)
