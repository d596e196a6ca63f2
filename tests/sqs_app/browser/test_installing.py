"""The dashboard as users start it: installed from a wheel or from git, or run in a checkout."""

import os
import shutil
import site
import subprocess
import sys
import sysconfig
import venv
from pathlib import Path

import pytest
from playwright.sync_api import expect

from sample_corpora import SAMPLES
from tests.conftest import ROOT
from tests.sqs_app.browser.driving import button, expect_finished, listed, serving


def lend_compiled_kernels(packages):
    """Spares a minute. Numba's cache holds for a source file with the same size and time."""
    for cached in ROOT.glob("sqs*/**/__pycache__/*.nb[ic]"):
        source = cached.parents[1] / f"{cached.name.partition('.')[0]}.py"
        installed = packages / source.relative_to(ROOT)
        if source.exists() and installed.exists():
            shutil.copystat(source, installed)
            shutil.copy(cached, packages / cached.relative_to(ROOT))


@pytest.fixture
def install(tmp_path, monkeypatch):
    """Installs into a new environment that has our dependencies, but not the checkout."""
    monkeypatch.delenv("PYTHONPATH", raising=False)
    home = tmp_path / "environment"
    venv.create(home, symlinks=os.name != "nt")
    paths = sysconfig.get_paths("venv", vars={"base": home, "platbase": home})
    Path(paths["purelib"], "dependencies.pth").write_text("\n".join(site.getsitepackages()))
    scripts = Path(paths["scripts"])

    def run(requirement):
        offline = "--no-deps", "--no-index", "--no-build-isolation", "--ignore-installed"
        pip = scripts / "python", "-m", "pip", "install"
        subprocess.run([*pip, *offline, requirement], cwd=tmp_path, check=True)
        where = scripts / "python", "-c", "import sqs_app; print(sqs_app.__file__)"
        assert str(home) in subprocess.check_output(where, cwd=tmp_path, text=True)
        lend_compiled_kernels(Path(paths["purelib"]))
        return serving(scripts / "sqs", "--no-browser", cwd=tmp_path)

    return run


def show_synthetic_samples(page):
    page.get_by_text("The paper's synthetic data").click()


def test_a_wheel_serves_the_dashboard_with_its_samples(install, visit, tmp_path):
    build = sys.executable, "-m", "build", "--wheel", "--no-isolation", "--outdir", tmp_path, ROOT
    subprocess.run(build, cwd=tmp_path, check=True)
    with install(next(tmp_path.glob("*.whl"))) as address:
        page = visit(address)
        show_synthetic_samples(page)
        for sample in SAMPLES.values():
            expect(button(page, sample.title)).to_be_visible()
        button(page, SAMPLES["sotu-modern"].title).click()
        expect_finished(page)
        expect(listed(page).filter(has_text="United States").first).to_be_visible()
        expect(page.locator(".js-plotly-plot")).to_be_visible()
        button(page, "New text").click()
        button(page, SAMPLES["survey"].title).click()
        expect(page.get_by_text("250 documents").first).to_be_visible()


@pytest.mark.skipif(not (ROOT / ".git").exists(), reason="This is not a git checkout.")
def test_a_git_install_serves_the_dashboard_with_its_samples(install, visit):
    with install(f"git+{ROOT.as_uri()}") as address:
        page = visit(address)
        button(page, SAMPLES["sotu-modern"].title).click()
        expect(page.locator(".passage").first).to_contain_text("Congress")


def test_streamlit_run_works_in_a_checkout(visit):
    command = sys.executable, "-m", "streamlit", "run", "app.py", "--server.headless", "true"
    with serving(*command, port_option="--server.port", cwd=ROOT) as address:
        page = visit(address)
        show_synthetic_samples(page)
        button(page, SAMPLES["plants-10"].title).click()
        expect_finished(page)
        expect(listed(page)).to_have_count(10)


def test_another_projects_settings_and_modules_do_not_matter(visit, tmp_path):
    (tmp_path / ".streamlit").mkdir()
    settings = '[server]\nbaseUrlPath = "other"\nsslCertFile = "missing.pem"\n'
    (tmp_path / ".streamlit" / "config.toml").write_text(settings)
    (tmp_path / "preprocessing.py").write_text("raise SystemExit")
    with serving(sys.executable, "-m", "sqs_app", "--no-browser", cwd=tmp_path) as address:
        page = visit(address)
        show_synthetic_samples(page)
        button(page, SAMPLES["plants-10"].title).click()
        expect(listed(page)).to_have_count(10)
