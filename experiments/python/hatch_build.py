"""Puts ftl, a .NET runtime and the generated functions into the package, as its wheel is built."""

import json
import shutil
import subprocess
import sys
import sysconfig
import tempfile
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

HERE = Path(__file__).resolve().parent
RUNNER = HERE.parent / "runner"
BUNDLE = HERE / "fulltruckload" / "dotnet"


class BundleHook(BuildHookInterface[Any]):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        dotnet = shutil.which("dotnet")
        if dotnet is None:
            raise SystemExit("Building fulltruckload needs the .NET 10 SDK. A finished wheel does not.")
        shutil.rmtree(BUNDLE, ignore_errors=True)
        sdk = sdk_properties(
            dotnet, "NetCoreRoot", "NETCoreSdkPortableRuntimeIdentifier", "BundledNETCoreAppTargetFrameworkVersion"
        )
        publish(dotnet, sdk["NETCoreSdkPortableRuntimeIdentifier"])
        copy_runtime(Path(sdk["NetCoreRoot"]), sdk["BundledNETCoreAppTargetFrameworkVersion"])
        subprocess.run([sys.executable, HERE / "write_commands.py"], check=True)
        shutil.copy(HERE.parents[1] / "LICENSE", BUNDLE / "ftl")
        platform = sysconfig.get_platform().replace("-", "_").replace(".", "_")
        build_data.update(pure_python=False, tag=f"py3-none-{platform}")


def sdk_properties(dotnet: str, *names: str) -> dict[str, str]:
    command = [dotnet, "msbuild", str(RUNNER), f"-getProperty:{','.join(names)}"]
    properties: dict[str, str] = json.loads(subprocess.check_output(command))["Properties"]
    return properties


def publish(dotnet: str, platform: str) -> None:
    """Builds ftl, and keeps only this platform's native libraries."""
    with tempfile.TemporaryDirectory() as artifacts:
        options = ["-p:Precompile=true", "-p:UseAppHost=false", "-p:RunAnalyzers=false", "--disable-build-servers"]
        folders = ["--artifacts-path", artifacts, "--output", str(BUNDLE / "ftl")]
        subprocess.run([dotnet, "publish", str(RUNNER), *options, *folders], check=True)
    for folder in (BUNDLE / "ftl" / "runtimes").iterdir():
        if folder.name not in (platform, platform.split("-")[0], "unix"):
            shutil.rmtree(folder)


def copy_runtime(root: Path, release: str) -> None:
    """Copies the SDK's own runtime, in the layout of an installation."""
    for part, versions in (("host/fxr", "*"), ("shared/Microsoft.NETCore.App", f"{release}.*")):
        newest = max(
            (root / part).glob(versions), key=lambda each: [int(n) for n in each.name.split("-")[0].split(".")]
        )
        shutil.copytree(newest, BUNDLE / part / newest.name)
    for file in root.iterdir():
        if file.is_file() and file.stem in ("dotnet", "LICENSE", "ThirdPartyNotices"):
            shutil.copy(file, BUNDLE)
