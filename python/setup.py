"""Puts the engine into the package: the launcher, the jar and Spark. Maven builds them if they are missing or stale."""
import shutil
import subprocess
from pathlib import Path
from xml.etree import ElementTree

from setuptools import setup
from setuptools.command.build_py import build_py

ROOT = Path(__file__).resolve().parent.parent
BUILD_IF_STALE = 'set -e; home=$0; source "$home/scripts/common.sh"; build_if_stale'
AS_IN_THE_CHECKOUT = ["regretlab", "conf/jvm.options", "conf/spark.properties", "scripts/common.sh"]


class BuildWithEngine(build_py):
    def run(self) -> None:
        package = Path(self.build_lib, "regretlab")
        shutil.rmtree(package, ignore_errors=True)  # An earlier build's jars would stay on the class path.
        super().run()
        if self.editable_mode:
            return  # The package then uses the checkout's launcher.
        subprocess.run(["bash", "-c", BUILD_IF_STALE, ROOT], check=True)
        engine = package / "engine"
        shutil.copytree(ROOT / "dist/target/spark", engine / "spark")
        shutil.copy(ROOT / "jobs/target/regretlab-jobs.jar", engine)
        for name in AS_IN_THE_CHECKOUT:
            (engine / name).parent.mkdir(exist_ok=True)
            shutil.copy(ROOT / name, engine / name)


setup(
    version=ElementTree.parse(ROOT / "pom.xml").findtext("{*}version"),
    cmdclass={"build_py": BuildWithEngine},
    # Jars are compressed already.
    options={"bdist_wheel": {"compression": "stored"}, "build": {"build_base": "target"}},
)
