# SPDX-License-Identifier: ISC

"""The VST3 in pedalboard and dawdreamer, against the matrix that the command prints.

usage: python_hosts.py PLUGIN COMMAND CASE
Each case needs a process of its own, since the two hosts each bring their own JUCE.
"""

import json
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

RATE_HZ = 48000
BLOCK_FRAMES = 512
N_FRAMES = 4800
TOLERANCE = 1e-6
N_FORMAT_STEPS = 127
DRAGGED_ROOM = """azimuth,elevation,lfe
45,0,no -30,0,no 0,0,no 45,-30,yes 90,0,no -90,0,no 135,0,no -135,0,no
45,30,no -45,30,no 135,30,no -135,30,no"""

Samples: TypeAlias = NDArray[np.float32]


def noise(n_channels: int) -> Samples:
    """Seeded noise, a row for each channel."""
    return np.random.default_rng(1).uniform(-0.1, 0.1, (n_channels, N_FRAMES)).astype(np.float32)


def solve(command: str, source: str, target: str) -> NDArray[np.float64]:
    """The command's matrix, a row for each output."""
    arguments = [command, "solve", "--from", source, "--to", target]
    result = subprocess.run(arguments, check=False, capture_output=True)
    if result.returncode:
        sys.exit(f"FAILED: {result.stderr.decode()}")
    return np.array(json.loads(result.stdout)["matrix"], dtype=np.float64)


def compare(what: str, matrix: NDArray[np.float64], source: Samples, played: Samples) -> None:
    """Exit unless every sample is the matrix's, and further outputs are silent."""
    expected = np.zeros((len(played), N_FRAMES))
    expected[: len(matrix)] = matrix @ source[: matrix.shape[1]]
    difference = np.abs(played - expected).max()
    print(f"{what}: differs by {difference:.2g}")
    if not difference <= TOLERANCE or np.abs(expected).max() < 0.01:
        sys.exit(f"FAILED: {what}")


def run_pedalboard(path: str, command: str) -> None:
    """Fifth order to 7.1.4: chosen, as a preset, and recalled in a class that is narrower."""
    import pedalboard

    def load(name: str) -> Any:
        return pedalboard.load_plugin(path, plugin_name=f"USAT Transcoder {name}")

    matrix = solve(command, "ambix5", "7.1.4")
    source = noise(36)
    plugin = load("36")
    plugin.input_format = "AmbiX order 5"
    plugin.output_format = "7.1.4"
    compare("pedalboard", matrix, source, plugin(source, RATE_HZ, buffer_size=BLOCK_FRAMES))

    preset = load("36")
    preset.preset = "Decode: AmbiX 5 to 7.1.4"
    compare("pedalboard, preset", matrix, source, preset(source, RATE_HZ))

    # A host may send the program again after the state, which must leave the edits alone.
    preset.output_format = "5.1"
    preset(source, RATE_HZ)
    reopened = load("36")
    reopened.raw_state = preset.raw_state
    reopened.parameters["preset"].raw_value = preset.parameters["preset"].raw_value
    edited = solve(command, "ambix5", "5.1")
    compare("pedalboard, edited preset", edited, source, reopened(source, RATE_HZ))

    recalled = load("8")
    recalled.raw_state = plugin.raw_state
    compare("pedalboard, recalled", matrix, source, recalled(source, 44100, buffer_size=100))


class Dawdreamer:
    """A graph of noise and the module's first class, set for a pair of formats."""

    def __init__(self, path: str, source_label: str) -> None:
        import dawdreamer

        self.engine = dawdreamer.RenderEngine(RATE_HZ, BLOCK_FRAMES)
        self.plugin = self.engine.make_plugin_processor("usat", path)
        self.source = noise(self.plugin.get_num_input_channels())
        player = self.engine.make_playback_processor("noise", self.source)
        self.engine.load_graph([(player, []), (self.plugin, ["noise"])])
        self.choose("Input format", source_label)
        self.choose("Output format", "7.1.4")

    def choose(self, name: str, label: str) -> None:
        """Set a format by its text, which dawdreamer can only read."""
        rows = self.plugin.get_parameters_description()
        index = next(row["index"] for row in rows if row["name"] == name)
        for step in range(N_FORMAT_STEPS + 1):
            self.plugin.set_parameter(index, step / N_FORMAT_STEPS)
            if self.plugin.get_parameter_text(index) == label:
                return
        sys.exit(f"FAILED: {name} has no {label}")

    def check(self, what: str, matrix: NDArray[np.float64]) -> None:
        """Render, and compare with the matrix."""
        self.engine.render(N_FRAMES / RATE_HZ)
        compare(what, matrix, self.source, self.engine.get_audio())


def run_dawdreamer(path: str, command: str) -> None:
    """Fifth order to 7.1.4, and then another render with another format."""
    host = Dawdreamer(path, "AmbiX order 5")
    host.check("dawdreamer", solve(command, "ambix5", "7.1.4"))
    host.choose("Output format", "5.1")
    host.check("dawdreamer, changed", solve(command, "ambix5", "5.1"))


def run_editor(path: str, command: str) -> None:
    """Open the window, in which the caller drags the left speaker to 45 degrees and then closes."""
    host = Dawdreamer(path, "AmbiX order 3")
    host.check("dawdreamer, before the drag", solve(command, "ambix3", "7.1.4"))
    host.plugin.open_editor()
    with tempfile.TemporaryDirectory() as folder:
        room = Path(folder, "dragged.csv")
        room.write_text("\n".join(DRAGGED_ROOM.split()))
        host.check("dawdreamer, after the drag", solve(command, "ambix3", str(room)))


if __name__ == "__main__":
    cases = {"pedalboard": run_pedalboard, "dawdreamer": run_dawdreamer, "editor": run_editor}
    cases[sys.argv[3]](sys.argv[1], sys.argv[2])
