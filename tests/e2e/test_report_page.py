"""The report pages, in headless Chromium.

With FRONTREP_SCREENSHOTS set to a folder, a picture of every view is saved there.
"""

import csv
import json
import os
import re
import shutil
import subprocess
import time
from pathlib import Path

import pytest

webdriver = pytest.importorskip("selenium.webdriver")
from selenium.webdriver.chrome.service import Service  # noqa: E402
from selenium.webdriver.common.keys import Keys  # noqa: E402
from selenium.webdriver.support.ui import Select, WebDriverWait  # noqa: E402

CSS = "css selector"
MARKUP_NAMES = ["<script>", "</script><b>&amp;", "plain"]
STUDY = """\
title = "<b>Trial</b>"

[sweep]
method = ["frrp", "certified"]
weights = [[1, 0.75, 0.5], [1, 0, 0], [0, 0, 1]]

[[instance]]
name = "small"
class = "knapsack"
size = 16
settings = { subset_models = true }

[[instance]]
class = "knapsack"
size = 12
objectives = 4
settings = { edge = 0.25 }

[[instance]]
name = "no front"
class = "knapsack"
size = 12
objectives = 2
settings = { front = false }

[[instance]]
file = ["markup.mps", "absent.lp"]
"""


class Page:
    def __init__(self, driver, downloads):
        self.driver = driver
        self.downloads = downloads

    def open(self, path):
        self.driver.get("about:blank")
        self.driver.get_log("performance")
        self.driver.get(path.as_uri())
        self.wait_for_figures()

    def wait(self, condition):
        return WebDriverWait(self.driver, 30, 0.05).until(lambda _: condition())

    def wait_for_figures(self):
        self.wait(lambda: not self.all(".drawing:not([data-drawn])") or self.check_console())

    def check_console(self):
        assert [entry for entry in self.driver.get_log("browser")
                if entry["level"] == "SEVERE"] == []

    def requests(self):
        events = [json.loads(entry["message"])["message"]
                  for entry in self.driver.get_log("performance")]
        urls = [event["params"]["request"]["url"] for event in events
                if event["method"] == "Network.requestWillBeSent"]
        return [url for url in urls if not url.startswith(("data:", "blob:"))]

    def all(self, selector):
        return self.driver.find_elements(CSS, selector)

    def texts(self, selector):
        return self.driver.execute_script(
            "return [...document.querySelectorAll(arguments[0])].map(e => e.textContent)", selector)

    def choose(self, name, text):
        Select(self.driver.find_element(CSS, f"select[name={name}]")).select_by_visible_text(text)
        self.wait_for_figures()

    def go_to(self, tab):
        self.driver.find_element("link text", tab).click()
        self.wait(lambda: self.texts("nav [aria-current]") == [tab])
        self.wait_for_figures()

    def figures(self):
        return [figure.get_attribute("data-name") for figure in self.all("figure")]

    def traces(self):
        """Those of the first figure, by name."""
        return {trace["name"]: trace for trace in self.driver.execute_script(
            "return document.querySelector('.drawing').data"
            ".map(({name, type, x, y, z}) => ({name, type, x, y, z}))")}

    def click(self, target, x=0, y=0):
        """As slowly as a hand: a scene looks at the mouse only once a frame."""
        self.driver.execute_script("arguments[0].scrollIntoView({block: 'center'})", target)
        actions = webdriver.ActionChains(self.driver).move_to_element_with_offset(target, x, y)
        actions.pause(0.5).click_and_hold().pause(0.3).release().perform()

    def click_in_scene(self, point):
        self.click(*self.driver.execute_script("""
            const scene = document.querySelector('.drawing')._fullLayout.scene._scene;
            const {model, view, projection} = scene.glplot.cameraParams;
            const times = (vector, matrix) => vector.map(
                (_, row) => sum(vector.map((value, column) => value * matrix[4 * column + row])));
            const start = [...arguments[0].map((value, i) => value * scene.dataScale[i]), 1];
            const [x, y, , w] = [model, view, projection].reduce(times, start);
            const {canvas} = scene.glplot;
            return [canvas, Math.round(x / w * canvas.clientWidth / 2),
                    Math.round(-y / w * canvas.clientHeight / 2)];""", point))

    def selection(self):
        """The selected point's values and variables."""
        cells = self.texts(".selection td")
        return {name: float(value) for name, value in zip(cells[::2], cells[1::2])}

    def save(self, kind):
        self.driver.find_element("xpath", f"//button[text()='Save {kind.upper()}']").click()
        [path] = self.wait(lambda: list(self.downloads.glob(f"*.{kind}")))
        return path.read_bytes()

    def photograph(self, name):
        if folder := os.environ.get("FRONTREP_SCREENSHOTS"):
            height = self.driver.execute_script("return document.body.scrollHeight")
            self.driver.set_window_size(1360, height + 150)
            time.sleep(0.5)  # The figures follow the window.
            self.driver.save_screenshot(str(Path(folder) / f"{name}.png"))
            self.driver.set_window_size(1360, 1100)


@pytest.fixture(scope="module")
def browser(tmp_path_factory, build_dir):
    if not (shutil.which("chromium") and shutil.which("chromedriver")):
        pytest.skip("chromium and chromedriver are not on the PATH")
    if not re.search("incbin .*plotly", (build_dir / "generated/page_assets.cpp").read_text()):
        pytest.skip("this build lacks plotly.js")
    downloads = tmp_path_factory.mktemp("downloads")
    options = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium")
    for flag in ("headless", "disable-quic", "no-first-run", "disable-background-networking",
                 "disable-component-update", "disable-sync", "disable-dev-shm-usage",
                 "use-angle=swiftshader", "enable-unsafe-swiftshader", "window-size=1360,1100",
                 "host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1"):
        options.add_argument(f"--{flag}")
    if os.geteuid() == 0:
        options.add_argument("--no-sandbox")
    options.add_experimental_option("prefs", {"download.default_directory": str(downloads)})
    options.set_capability("goog:loggingPrefs", {"browser": "ALL", "performance": "ALL"})
    with webdriver.Chrome(service=Service(shutil.which("chromedriver")), options=options) as driver:
        yield Page(driver, downloads)


@pytest.fixture
def page(browser):
    """Afterwards, the page must have logged no error, and asked for nothing but itself."""
    yield browser
    browser.check_console()
    assert browser.requests() == [browser.driver.current_url.split("#")[0]]


@pytest.fixture
def report(frontrep, page, tmp_path):
    """Represents a model, opens its page, and returns the JSON result."""
    def write_and_open(model, *options, status=0):
        path = tmp_path / "page.html"
        result = frontrep.json("represent", model, "--report", path, *options, status=status)
        page.open(path)
        return result
    return write_and_open


def generated(frontrep, folder, objectives):
    path = folder / "generated.lp"
    path.write_text(frontrep("generate", "knapsack", "--size", 18, "--objectives",
                             objectives).stdout)
    return path


def markup_model(folder, names=MARKUP_NAMES):
    """A knapsack whose objectives and first variable have names that look like markup."""
    profits = [[9, 2, 4, 7, 1, 5, 8], [1, 8, 6, 2, 9, 4, 3], [3, 5, 9, 1, 4, 8, 2]]
    lines = ["NAME markup", "OBJSENSE MAX", "ROWS", *(f" N {name}" for name in names),
             " L room", "COLUMNS"]
    items = ["<i>item", *"bcdefg"]
    for item, values in zip(items, zip(*profits)):
        lines += [f" {item} {row} {value}"
                  for row, value in zip([*names, "room"], [*values, 1])]
    lines += ["RHS", " rhs room 3", "BOUNDS", *(f" BV bound {item}" for item in items), "ENDATA"]
    path = folder / "markup.mps"
    path.write_text("\n".join(lines) + "\n")
    return path


def test_the_page_of_the_example(frontrep, page, report, root, tmp_path):
    example = root / "examples/projects.lp"
    result = report(example, "--solutions", tmp_path / "plans.json")
    chosen = tmp_path / "chosen.csv"
    chosen.write_text(frontrep("represent", example).stdout)
    truth = frontrep.json("evaluate", root / "examples/projects-front.csv", chosen)
    page.photograph("model-3d")

    assert page.texts(".guarantee")[0].startswith("Proven: ")
    facts = dict(zip(page.texts("dt"), page.texts("dd")))
    assert float(facts["measured weighted gap"]) == pytest.approx(truth["weighted_gap"], rel=1e-3)
    traces = page.traces()
    points = {name: [list(point) for point in zip(trace["x"], trace["y"], trace["z"])]
              for name, trace in traces.items()}
    assert {trace["type"] for trace in traces.values()} == {"scatter3d"}
    assert points["representatives"] == result["points"]
    assert points["worst represented"] == [truth["worst_point"]]
    assert sum(len(points[name]) for name in points if name.endswith("%")) == (
        345 - len(result["points"]) - 1)
    for point in [point for point in points["fitted surface"] if None not in point][::50]:
        shares = [abs((value - nadir) / (ideal - nadir))
                  for value, ideal, nadir in zip(point, result["ideal"], result["nadir"])]
        assert sum(share ** result["p"] for share in shares) == pytest.approx(1)
    outlier = max(points["density 0–20%"], key=lambda point: point[2])
    page.click_in_scene(outlier)
    page.wait(lambda: list(page.selection().values())[:3] == outlier)
    assert page.save("png").startswith(b"\x89PNG")

    page.choose("view", "face on")
    page.choose("colour", "true category")
    page.click(page.all(".scatterlayer .trace")[-3].find_elements(CSS, ".point")[-1])
    page.wait(lambda: page.texts(".selection h3")[0] == f"Representative {len(result['points'])}")
    plan = json.loads((tmp_path / "plans.json").read_text())["solutions"][-1]
    names = ["savings (max)", "co2_cut (max)", "disruption (min)"]
    assert page.selection() == {**dict(zip(names, plan["point"])), **plan["variables"]}
    assert b"best savings" in page.save("svg")
    page.photograph("model-face")


def test_names_that_look_like_markup_stay_text(page, report, tmp_path):
    report(markup_model(tmp_path), "--gap", 0.2)
    page.photograph("model-markup")
    labels = [f"{name} (max)" for name in MARKUP_NAMES]
    assert page.texts("aside th")[1:4] == labels
    page.all("aside tr[tabindex]")[-1].click()
    assert "<i>item" in page.selection()
    page.choose("view", f"{MARKUP_NAMES[0]} and {MARKUP_NAMES[1]}")
    assert page.texts(".xtitle, .ytitle") == labels[:2]
    assert not page.all("body b, body i")


@pytest.mark.parametrize("objectives", [2, 5])
def test_other_numbers_of_objectives(frontrep, page, report, tmp_path, objectives):
    result = report(generated(frontrep, tmp_path, objectives), "--edge", 0.2, "--gap", 0.2)
    page.photograph(f"model-{objectives}-objectives")
    chosen = page.traces()["representatives"]
    if objectives == 2:
        assert [list(point) for point in zip(chosen["x"], chosen["y"])] == result["points"]
    else:
        assert chosen["x"] == [0, 1, 2, 3, 4, None] * len(result["points"])


def test_a_front_that_cannot_be_listed(page, report, tmp_path):
    model = tmp_path / "continuous.lp"
    model.write_text("Maximize multi-objectives\n a:\n x\n b:\n y\nSubject To\n"
                     " 2 x + y <= 10\n x + 3 y <= 15\nEnd\n")
    report(model)
    page.photograph("model-continuous")
    assert "The whole front is not known" in page.texts("figcaption")[0]
    assert "feasible points that the run met" in page.texts("figcaption")[0]
    traces = page.traces()
    assert "worst represented" not in traces
    met = [point for name, trace in traces.items() if name.startswith("category")
           for point in zip(trace["x"], trace["y"])]
    assert met and all(max(2 * x + y - 10, x + 3 * y - 15) <= 1e-6 for x, y in met)


def test_a_range_gives_a_command_that_looks_closer(frontrep, page, report, tmp_path):
    names = ["it's$HOME", '-"`false`;\\', "plain"]
    folder = tmp_path / "Bob's $PWD"
    folder.mkdir()
    first = report(markup_model(folder, names), "--gap", 0.2, "--bound", "plain>=9")
    page.all(".limits input[type=range]")[0].send_keys(*[Keys.ARROW_RIGHT] * 6)
    page.all(".limits input[type=number]")[1].send_keys("12")
    limits = [float(page.all(".limits input[type=number]")[0].get_attribute("value")), 12, 9]

    def is_within(point):
        return all(value >= limit for value, limit in zip(point, limits))

    assert ["ruled-out" not in row.get_attribute("class") for row in page.all("aside tr[tabindex]")
            ] == list(map(is_within, first["points"]))
    dimmed = page.traces()["ruled out"]
    assert not any(map(is_within, zip(dimmed["x"], dimmed["y"], dimmed["z"])))
    page.photograph("model-ranges")

    [command] = page.texts(".command")
    assert "--gap 0.2" in command
    closer = subprocess.run(["sh", "-c", command + " --json"], cwd=tmp_path, capture_output=True,
                            check=True, env={"PATH": str(frontrep.path.parent) + os.pathsep
                                             + os.environ["PATH"]})
    points = json.loads(closer.stdout)["points"]
    assert points and all(map(is_within, points)) and (tmp_path / "closer.html").exists()


def test_plans_are_compared_and_downloaded_by_keyboard(page, report, root, tmp_path):
    report(root / "examples/island.lp", "--bound", "cost<=30000", "--solutions", tmp_path / "p.csv")
    with open(tmp_path / "p.csv", newline="") as file:
        header, *rows = csv.reader(file)
    plans = [dict(zip(header[3:], map(float, row[3:]))) for row in rows]
    page.all("select[name=second]")[0].send_keys(Keys.ARROW_DOWN)
    cells = page.texts(".comparison td")
    assert cells[3] == f"{round(float(rows[2][0]) - float(rows[0][0]), 4)} worse"
    assert cells[12::3] == [name for name in plans[0] if plans[0][name] != plans[2][name]]
    assert set(page.texts(".agreement td")[::2]) == {
        name for name in plans[0] if len({plan[name] for plan in plans}) == 1}

    page.all("aside tr[tabindex]")[1].send_keys(Keys.SPACE)
    assert float(page.texts(".comparison td")[2]) == pytest.approx(float(rows[1][0]))
    page.all(".selection button")[0].send_keys(Keys.ENTER)
    page.wait((page.downloads / "plan-2.csv").exists)
    with open(page.downloads / "plan-2.csv", newline="") as file:
        names, values = csv.reader(file)
    assert (names, list(map(float, values))) == (header, list(map(float, rows[1])))
    page.photograph("model-plans")

    page.driver.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", {
        "width": 375, "height": 2600, "deviceScaleFactor": 1, "mobile": False})
    try:
        page.wait(lambda: page.driver.execute_script(
            "return document.documentElement.scrollWidth") <= 375)
        page.photograph("model-narrow")
    finally:
        page.driver.execute_cdp_cmd("Emulation.clearDeviceMetricsOverride", {})


def test_a_run_without_points(page, report, root):
    report(root / "examples/projects.lp", "--time-limit", 0, status=3)
    assert page.texts(".warning") == ["The run is incomplete."]
    assert "no gap is proven" in page.texts(".guarantee")[0]


def test_a_page_without_the_plotting_library_says_so(frontrep, page, root, tmp_path):
    path = tmp_path / "page.html"
    result = frontrep.json("represent", root / "examples/projects.lp", "--report", path)
    path.write_text(re.sub(r'(id="plot-library">).*?(</script>)', r"\1\2", path.read_text(),
                           count=1, flags=re.S))
    page.open(path)
    page.photograph("model-without-plotly")
    assert "built without plotly.js" in page.texts(".warning")[0]
    page.all("aside tr[tabindex]")[1].click()
    assert list(page.selection().values())[:3] == result["points"][1]


def test_the_page_of_a_study(frontrep, page, tmp_path):
    markup_model(tmp_path)
    (tmp_path / "study.toml").write_text(STUDY)
    frontrep("study", tmp_path / "study.toml", "--out", tmp_path / "out", ranks=2, status=3)
    page.open(tmp_path / "out/report.html")
    page.photograph("study-overview")
    assert page.texts("h1") == ["<b>Trial</b>"]
    assert any("absent.lp" in cause for cause in page.texts("table:first-of-type td"))

    page.go_to("Tables")
    with open(tmp_path / "out/tables/instances.csv") as file:
        header, *rows = csv.reader(file)
    assert page.texts("th") == header and page.texts("td") == sum(rows, [])
    page.photograph("study-tables")

    page.go_to("Instance")
    assert {"density", "true category", "estimated category", "weights 1 0 0", "loads",
            "hypothetical choice"} <= {name.split(" ", 1)[1] for name in page.figures()}
    assert any("balanced loads" in name for name in page.figures())
    page.photograph("study-instance")
    page.choose("instance", "markup")
    page.all("aside tr[tabindex]")[-1].click()
    assert "<script> (max)" in page.selection() and "<i>item" in page.selection()
    page.choose("instance", "absent")
    assert "no representation" in page.texts("main .warning")[0]

    for tab, figure in [("Methods", "gap against target"), ("Scaling", "scaling points"),
                        ("Timeline", "timeline of run 1")]:
        page.go_to(tab)
        assert figure in page.figures() and page.all(".drawing .point")
        page.photograph(f"study-{tab.lower()}")

    page.go_to("Provenance")
    assert page.texts("pre") == [STUDY]
    page.photograph("study-provenance")
