"""The manual stays true: its examples run, and its options and links exist.

Each `$` line of a `console` block runs on a terminal, in a folder that holds examples/ and
configs/. The lines shown beneath it must appear in its output in that order, times aside; `...`
stands for lines left out. Commands in other blocks need files or hours that a test lacks, so only
their options are checked.
"""

import functools
import json
import os
import re
import shlex
import shutil
import subprocess

import pytest
from conftest import MPIRUN, ROOT
from terminal import on_terminal, visible_lines

PAGES = [*sorted(ROOT.glob("*.md")), *sorted(ROOT.glob("docs/*.md"))]
each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)


def code_blocks(page, language=r"\w*"):
    blocks = re.findall(r"^```(\w*)\n(.*?)^```$", page.read_text(), re.M | re.S)
    return [text.replace("\\\n", " ") for kind, text in blocks if re.fullmatch(language, kind)]


def sessions(page):
    """Each command, with the lines shown beneath it."""
    for block in code_blocks(page, "console"):
        for entry in re.split(r"^\$ ", block, flags=re.M)[1:]:
            command, *shown = entry.splitlines()
            yield command, [line for line in shown if line.strip() not in ("", "...")]


def without_times(line):
    return re.sub(r"\b[\d.]+ s\b", "TIME", line.rstrip())


@pytest.fixture
def workplace(tmp_path, root, build_dir):
    for name in ("examples", "configs"):
        shutil.copytree(root / name, tmp_path / name)
    (tmp_path / "scripts").symlink_to(root / "scripts")
    (tmp_path / "build").symlink_to(build_dir)
    return tmp_path


@pytest.fixture(scope="module")
def helps(frontrep):
    names = re.findall(r"^  ([a-z]+) ", frontrep("--help").stdout, re.M)
    assert {"represent", "enumerate", "study"} <= set(names)
    return {name: frontrep(name, "--help").stdout for name in names}


def test_the_example_of_each_command_runs(frontrep, helps, workplace):
    # Two of the examples read the folder that the study writes.
    for name in sorted(helps, key=lambda name: name != "study"):
        example = helps[name].split("\nExample:\n")[1].strip()
        assert f"frontrep {name} " in example
        run_in_shell(example, workplace, frontrep)


def run_in_shell(command, folder, frontrep):
    """The lines on the screen."""
    environment = {**os.environ, "PATH": f"{frontrep.path.parent}:{os.environ['PATH']}",
                   "FRONTREP_BUILD_DIR": str(frontrep.path.parent), "FRONTREP_NO_INSTALL": "1"}
    command = re.sub(r"\bmpirun\b", shlex.join(MPIRUN), command)
    status, output = on_terminal(functools.partial(
        subprocess.Popen, ["bash", "-c", command], cwd=folder, env=environment))
    assert status == 0, f"{command}\n{output}"
    return visible_lines(output)


@pytest.mark.parametrize("page", [page for page in PAGES if any(sessions(page))],
                         ids=lambda page: page.name)
def test_sessions_show_real_output(page, frontrep, workplace):
    for command, shown in sessions(page):
        if command.startswith("scripts/test.sh"):  # It is what runs this test.
            continue
        output = run_in_shell(command, workplace, frontrep)
        remaining = map(without_times, output)
        for line in shown:
            assert without_times(line) in remaining, "\n".join(
                [f"`{command}` does not print", line, "but", *output])


def test_the_readme_opens_with_a_session(root):
    assert any(command.startswith("scripts/run-example.sh") and shown
               for command, shown in sessions(root / "README.md"))


def test_the_tutorials_own_model_is_solved(frontrep, root, tmp_path):
    [model] = code_blocks(root / "docs/tutorial.md", "lp")
    (tmp_path / "own.lp").write_text(model)
    result = frontrep.json("represent", tmp_path / "own.lp")
    assert [each["sense"] for each in result["objectives"]] == ["max", "max", "min"]


def keys_in(value):
    if isinstance(value, dict):
        return set(value) | keys_in(list(value.values()))
    return set().union(*map(keys_in, value)) if isinstance(value, list) else set()


def test_every_json_key_is_documented(frontrep, helps, root, workplace):
    model, front = "examples/projects.lp", "examples/projects-front.csv"
    commands = [f"represent {model}", f"enumerate {model}", f"convert {model}", "generate path",
                f"select {front} --sweep 2", f"select {front} --size 2 --cap 0.1",
                f"evaluate {front} {front}", f"density {front}", "surface --p 2",
                "study absent.toml --out out", "study configs/tiny.toml --out out", "status out",
                "report out"]
    assert {command.split()[0] for command in commands} == set(helps)
    sections = (root / "docs/json.md").read_text().split("\n## ")
    for name, *words in map(str.split, commands):
        text = "".join(each for each in sections
                       if name in each.splitlines()[0] or each is sections[0])
        printed = json.loads(frontrep(name, *words, "--json", status=None, cwd=workplace).stdout)
        assert keys_in(printed) - set(re.findall(r"`(\w+)`", text)) == set(), name


@each_page
def test_commands_and_options_exist(page, helps):
    for block in code_blocks(page, "sh|bash|console|"):
        for name, rest in re.findall(r"(?:^|[ /])frontrep ([a-z]+) ([^|#;&\n]*)", block, re.M):
            if re.search(rf"(^|\$ |build/|run .*)frontrep {name} ", block, re.M):
                assert name in helps
                declared = re.findall(r"^  (--[\w-]+)", helps[name], re.M)
                assert set(re.findall(r"(?<!\S)--[\w-]+", rest)) <= {*declared, "--help"}, rest


@each_page
def test_links_lead_somewhere(page):
    prose = re.sub(r"```.*?```", "", page.read_text(), flags=re.S)
    for file, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", prose):
        target = page.parent / file if file else page
        assert target.exists(), file
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text().lower(), re.M)
            assert anchor in [re.sub(r"[^\w -]", "", each).replace(" ", "-") for each in headings]


def test_the_reference_is_the_programs_help(root, build_dir):
    result = subprocess.run([root / "scripts/update-reference.sh", "--check"], text=True,
                            capture_output=True,
                            env={**os.environ, "FRONTREP_BUILD_DIR": str(build_dir)})
    assert result.returncode == 0, f"run scripts/update-reference.sh\n{result.stdout}"


def test_the_library_page_shows_the_example_programs(root):
    """test_packaging.py builds and runs them."""
    sources = "".join(path.read_text() for path in root.glob("examples/*/*"))
    known = {line.strip() for line in sources.splitlines()}
    blocks = code_blocks(root / "docs/library.md", "cpp|cmake")
    assert blocks
    for line in "".join(blocks).splitlines():
        assert line.strip() in known


def test_the_paths_in_the_guides_exist(root):
    guides = [root / "CONTRIBUTING.md", *root.glob("docs/*.md")]
    paths = {path for guide in guides for path in re.findall(
        r"`((?:src|include|jobs|tests|scripts|cmake)/[a-z_./-]+)`", guide.read_text())}
    assert len(paths) > 20
    assert [path for path in paths if not (root / path).exists()] == []
