"""`enumerate` and `represent` against published fronts. The benchmarks check the slower ones."""

import csv

import pytest

QUICK_BY_RANKING = [
    *(f"thesis/PR{number}.lp" for number in range(16, 42)),
    *(f"thesis/PR{number}.gr" for number in range(66, 71)),
    "benchmarks/KP_p-3_n-100_ins-1.dat", "benchmarks/KP_p-4_n-40_ins-1.dat",
    "benchmarks/KP_p-5_n-20_ins-1.dat", "benchmarks/AP_p-3_n-30_ins-1.dat",
    "benchmarks/SP_p-3_n-200.gr", "benchmarks/mobkp_p-2_n-500.lp",
    "benchmarks/mobkp_p-3_n-50_conflicting.lp", "benchmarks/mobkp_p-5_n-40.lp",
]
QUICK_BY_BRANCHING = [
    "benchmarks/ILP_p-5_n-10_ins-3.fgt", "benchmarks/PPP_p-3_n-11_ins-1.fgt",
    "benchmarks/UFLP_p-4_n-4_ins-1.fgt", "everyday/machines-20.lp", "everyday/tour-10.lp",
    "field/crew-sppnw12.lp", "field/opb-dal.lp", "field/pack-2mis101_500D.lp",
    "field/tsp-TSP4-08-1.lp",
]
QUICK_BY_CBC = ["benchmarks/ILP_p-3_n-10_ins-1.fgt", "benchmarks/ILP_p-3_n-10_ins-3.fgt",
                "benchmarks/AP_p-3_n-10_ins-1.dat", "thesis/PR19.lp"]


def front_of(model):
    with model.with_suffix(".front.csv").open() as file:
        return sorted([float(value) for value in row] for row in list(csv.reader(file))[1:])


def published_p(data, name):
    with (data / "thesis/published.csv").open() as file:
        return next(float(row["p"]) for row in csv.DictReader(file) if "PR" + row["pr"] == name)


@pytest.mark.parametrize("name", QUICK_BY_RANKING)
def test_ranking_gives_the_published_front_without_a_mip(frontrep, data, name):
    result = frontrep.json("enumerate", data / name)
    assert result["points"] == front_of(data / name)
    assert result["mip_solves"] == 0


@pytest.mark.parametrize("name", QUICK_BY_BRANCHING)
def test_branching_gives_the_published_front_without_a_mip(frontrep, data, name):
    result = frontrep.json("enumerate", data / name)
    assert result["points"] == front_of(data / name)
    assert result["engine"] == "branching"


@pytest.mark.parametrize("name", QUICK_BY_CBC)
def test_cbc_gives_the_published_front_in_few_mips(frontrep, data, name):
    result = frontrep.json("enumerate", data / name, "--engine", "cbc")
    assert result["points"] == front_of(data / name)
    assert 0 < result["mip_solves"] <= 2.2 * len(result["points"])


@pytest.mark.parametrize("name", ["PR21.lp", "PR31.lp"])
def test_frrp_gives_the_published_p_and_the_same_points_on_both_engines(frontrep, data, name):
    model = data / "thesis" / name
    ranked, solved = (frontrep.json("represent", model, "--method", "frrp", "--nadir", "exact",
                                    "--engine", engine) for engine in ("auto", "cbc"))
    assert ranked["p"] == solved["p"] == pytest.approx(published_p(data, model.stem), abs=2e-4)
    assert ranked["points"] == solved["points"]
    front = front_of(model)
    assert all(point in front for point in ranked["points"])


@pytest.mark.parametrize("gap", [0.1, 0.05])
@pytest.mark.parametrize("name", [
    "thesis/PR26.lp", "thesis/PR36.lp", "thesis/PR66.gr", "benchmarks/SP_p-3_n-100.gr",
    "benchmarks/AP_p-3_n-20_ins-1.dat", "benchmarks/KP_p-4_n-20_ins-1.dat",
    "benchmarks/KP_p-5_n-20_ins-1.dat", "benchmarks/ILP_p-3_n-10_ins-1.fgt"])
def test_the_certified_gap_holds_on_the_true_front(frontrep, data, tmp_path, name, gap):
    model = data / name
    result = frontrep.json("represent", model, "--gap", gap)
    front_file = model.with_suffix(".front.csv")
    subset = tmp_path / "subset.csv"
    rows = [",".join(map(str, point)) for point in result["points"]]
    subset.write_text("\n".join([front_file.read_text().splitlines()[0], *rows]))
    truth = frontrep.json("evaluate", front_file, subset)["weighted_gap"]
    assert truth - 1e-9 <= result["gap_bound"] <= gap
