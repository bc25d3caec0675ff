"""usat beside ear-render, on 7.1.4. Run it with adm-compare.sh."""

import random
import re
import struct
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterable, Iterator
from itertools import chain
from pathlib import Path
from typing import Any

import numpy as np

RATE_HZ = 48000
WINDOW = 960  # 20 ms. Each track is a tone, in a bin of its own
LFE = 3
AZIMUTHS = np.radians([30, -30, 0, 0, 90, -90, 135, -135, 45, -45, 135, -135])
ELEVATIONS = np.radians([0] * 8 + [30] * 4)
SPEAKERS = np.stack(
    [
        np.cos(AZIMUTHS) * np.cos(ELEVATIONS),
        np.sin(AZIMUTHS) * np.cos(ELEVATIONS),
        np.sin(ELEVATIONS),
    ],
    axis=1,
)
SPEAKERS[LFE] = 0
BED_PACK = "AP_00010017"
BED = [0x01, 0x02, 0x03, 0x04, 0x0A, 0x0B, 0x1C, 0x1D, 0x22, 0x23, 0x1E, 0x1F]

Place = Callable[[random.Random, float], str]


def tone_bin(track: int) -> int:
    return 10 + 8 * track


def position(names: Iterable[str], values: Iterable[float]) -> str:
    pairs = zip(names, values, strict=True)
    return "".join(f'<position coordinate="{n}">{v:.5f}</position>' for n, v in pairs)


def wave(rng: random.Random, time_s: float, low: float, high: float) -> float:
    """A value that moves smoothly, given a generator in the same state each time."""
    angle = rng.uniform(0, 7) + rng.uniform(0.5, 3) * time_s
    return low + (high - low) * (0.5 + 0.5 * float(np.sin(angle)))


def polar(rng: random.Random, time_s: float) -> str:
    angles = (wave(rng, time_s, -180, 180), wave(rng, time_s, -10, 70))
    return position(("azimuth", "elevation"), angles)


def cartesian(rng: random.Random, time_s: float) -> str:
    place = [min(max(wave(rng, time_s, low, 1.3), -1), 1) for low in (-1.3, -1.3, -0.3)]
    return "<cartesian>1</cartesian>" + position("XYZ", place)


def sized(place: Place, most: float, names: Iterable[str]) -> Place:
    def with_size(rng: random.Random, time_s: float) -> str:
        size = rng.uniform(0, most)
        return place(rng, time_s) + "".join(f"<{n}>{size:.3f}</{n}>" for n in names)

    return with_size


def locked(place: Place) -> Place:
    return lambda rng, time_s: place(rng, time_s) + "<channelLock>1</channelLock>"


def clock(time_ms: int) -> str:
    seconds = time_ms // 1000
    return f"{seconds // 3600:02}:{seconds // 60 % 60:02}:{seconds % 60:02}.{time_ms % 1000:03}00"


def moving(place: Place, seed: int, length_ms: int, step_ms: int) -> Iterator[str]:
    """Blocks of uneven length, with gains, jumps and gaps. Each lacks the start of its tag."""
    rng = random.Random(seed)
    time_ms = 0
    while time_ms < length_ms:
        duration_ms = rng.randint(step_ms // 2, step_ms * 3 // 2)
        jump = f'<jumpPosition interpolationLength="{rng.choice([0, 0.005])}">1</jumpPosition>'
        yield (
            f'rtime="{clock(time_ms)}" duration="{clock(duration_ms)}">'
            f"{place(random.Random(seed), time_ms / 1000)}<gain>{rng.uniform(0.5, 1):.3f}</gain>"
            f"{jump if rng.random() < 0.3 else ''}</audioBlockFormat>\n"
        )
        time_ms += duration_ms + (step_ms if rng.random() < 0.03 else 0)


def object_xml(index: int, kind: int, blocks: Iterable[str]) -> Iterator[str]:
    digits = f"{kind:04X}{0x1001 + index:04X}"
    label = f'typeLabel="{kind:04X}"'
    channel = f"<audioChannelFormatIDRef>AC_{digits}</audioChannelFormatIDRef>"
    pcm = 'formatLabel="0001" formatDefinition="PCM"'
    yield (
        f'<audioObject audioObjectID="AO_{digits[4:]}" audioObjectName="o">'
        f"<audioPackFormatIDRef>AP_{digits}</audioPackFormatIDRef>"
        f"<audioTrackUIDRef>ATU_{index + 1:08X}</audioTrackUIDRef></audioObject>"
        f'<audioPackFormat audioPackFormatID="AP_{digits}" audioPackFormatName="p" {label}>'
        f"{channel}</audioPackFormat>"
        f'<audioStreamFormat audioStreamFormatID="AS_{digits}" audioStreamFormatName="s" {pcm}>'
        f"{channel}</audioStreamFormat>"
        f'<audioTrackFormat audioTrackFormatID="AT_{digits}_01" audioTrackFormatName="t" {pcm}>'
        f"<audioStreamFormatIDRef>AS_{digits}</audioStreamFormatIDRef></audioTrackFormat>"
        f'<audioChannelFormat audioChannelFormatID="AC_{digits}" audioChannelFormatName="c"'
        f" {label}>"
    )
    for i, block in enumerate(blocks):
        yield f'<audioBlockFormat audioBlockFormatID="AB_{digits}_{i + 1:08X}" {block}'
    yield "</audioChannelFormat>\n"


def write_master(
    path: Path, objects: list[tuple[int, Iterable[str]]], has_bed: bool, length_ms: int
) -> int:
    """Objects are a type and blocks. The XML follows the audio. Returns the number of tracks."""
    formats = [f"{kind:04X}{0x1001 + i:04X}" for i, (kind, _) in enumerate(objects)]
    tracks = [f"AT_{digits}_01AP_{digits}" for digits in formats]
    tracks += [f"AT_0001{number:04X}_01{BED_PACK}" for number in BED if has_bed]
    n = len(tracks)
    chna = struct.pack("<HH", n, n) + b"".join(
        struct.pack("<H38s", i + 1, f"ATU_{i + 1:08X}{ids}".encode())
        for i, ids in enumerate(tracks)
    )
    phases = np.outer(np.arange(WINDOW), [tone_bin(i) for i in range(n)]) * 2 * np.pi / WINDOW
    samples = (np.sin(phases) * 2**31 / (n + 1)).astype("<i4").view("u1").reshape(-1, 4)[:, 1:]
    bed = (
        '<audioObject audioObjectID="AO_2001" audioObjectName="bed">'
        f"<audioPackFormatIDRef>{BED_PACK}</audioPackFormatIDRef>"
        + "".join(
            f"<audioTrackUIDRef>ATU_{i + 1:08X}</audioTrackUIDRef>" for i in range(len(objects), n)
        )
        + "</audioObject>"
    )
    xml = chain(
        ['<ebuCoreMain xmlns="urn:ebu:metadata-schema:ebuCore_2017">'],
        ["<coreMetadata><format><audioFormatExtended>", bed if has_bed else ""],
        *(object_xml(i, kind, blocks) for i, (kind, blocks) in enumerate(objects)),
        (f'<audioTrackUID UID="ATU_{i + 1:08X}"/>' for i in range(n)),
        ["</audioFormatExtended></format></coreMetadata></ebuCoreMain>"],
    )
    with path.open("wb") as file:
        file.write(b"RIFF\0\0\0\0WAVE")
        for name, body in (
            (b"fmt ", struct.pack("<HHIIHH", 1, n, RATE_HZ, RATE_HZ * 3 * n, 3 * n, 24)),
            (b"chna", chna),
            (b"data", samples.tobytes() * (length_ms * RATE_HZ // 1000 // WINDOW)),
            (b"axml", b""),
        ):
            file.write(name + struct.pack("<I", len(body)) + body)
        start = file.tell()
        file.writelines(text.encode() for text in xml)
        file.write(b" " * (file.tell() % 2))
        end = file.tell()
        for offset, size in ((4, end - 8), (start - 4, end - start)):
            file.seek(offset)
            file.write(struct.pack("<I", size))
    return n


def run(command: list[str | Path]) -> tuple[float, int] | None:
    """The processor time in seconds and the peak memory in bytes, or None if it fails."""
    # A child of this process would count this one's memory as its own.
    done = subprocess.run(["time", "-f", "%U %S %M", *command], capture_output=True, check=False)
    user_s, system_s, peak_kb = done.stderr.split()[-3:]
    return None if done.returncode else (float(user_s) + float(system_s), int(peak_kb) * 1024)


def ours(master: Path, output: Path) -> tuple[float, int] | None:
    return run([sys.argv[1], "render", "--to", "7.1.4:itu", master, output])


def theirs(master: Path, output: Path) -> tuple[float, int] | None:
    return run(["ear-render", "-s", "4+7+0", master, output])


def powers(path: Path, n_tones: int) -> Any:
    """A row of the speakers' powers for each window: of each tone, or of all the sound."""
    data = path.read_bytes()
    width = struct.unpack_from("<H", data, data.index(b"fmt ") + 22)[0] // 8
    start = 20
    while data[start - 8 : start - 4] != b"data":
        start += (struct.unpack_from("<I", data, start - 4)[0] + 1) // 2 * 2 + 8
    count = struct.unpack_from("<I", data, start - 4)[0] // width // (12 * WINDOW) * 12 * WINDOW
    words = np.zeros((count, 4), "u1")
    words[:, 4 - width :] = np.frombuffer(data, "u1", count * width, start).reshape(-1, width)
    windows = words.view("<i4").reshape(-1, WINDOW, 12) / 2**31
    if not n_tones:
        return (windows**2).sum(axis=1)
    spectra = np.fft.rfft(windows * np.hanning(WINDOW)[:, None], axis=1)
    return (abs(spectra[:, [tone_bin(i) for i in range(n_tones)]]) ** 2).reshape(-1, 12)


def compare(name: str, master: Path, n_tones: int, folder: Path) -> None:
    renderers = {"ours": ours, "theirs": theirs}
    refusals = [who for who, play in renderers.items() if not play(master, folder / f"{who}.wav")]
    if refusals:
        print(f"| {name} | refused by {' and '.join(refusals)} |")
        return
    a, b = (powers(folder / f"{who}.wav", n_tones) for who in renderers)
    is_heard = np.maximum(a.sum(axis=1), b.sum(axis=1)) > 0.01 * b.sum(axis=1).max()
    if not is_heard.any():
        print(f"| {name} | both are silent |")
        return
    a, b = a[is_heard] + 1e-20, b[is_heard] + 1e-20
    level = abs(10 * np.log10(a.sum(axis=1) / b.sum(axis=1)))
    u, v = (p @ SPEAKERS / p.sum(axis=1)[:, None] for p in (a, b))
    lengths = [np.linalg.norm(w, axis=1) for w in (u, v)]
    angle = np.degrees(np.arctan2(np.linalg.norm(np.cross(u, v), axis=1), (u * v).sum(axis=1)))
    # A sound from all round has no direction.
    figures = (angle * (lengths[1] > 0.2), level, abs(lengths[0] - lengths[1]))
    cells = [", ".join(f"{x:.2f}" for x in np.percentile(f, [50, 95, 100])) for f in figures]
    print(f"| {name} | {' | '.join(cells)} |", flush=True)


def channels_of(xml: str) -> list[tuple[int, Iterable[str]]]:
    """The speakers and objects of bare XML, each with its blocks."""
    xml = re.sub(r"<audioBlockFormat([^>]*)/>", r"<audioBlockFormat\1></audioBlockFormat>", xml)
    channels = re.findall(r'ChannelFormatID="AC_000([13]).*?>(.*?)</audioChannelFormat>', xml, re.S)
    blocks = r"<audioBlockFormat\s(.*?</audioBlockFormat>)"
    found: list[tuple[int, Iterable[str]]] = [
        (int(kind), re.findall(blocks, re.sub(r'audioBlockFormatID="\w*"', "", body), re.S))
        for kind, body in channels
    ]
    return [channel for channel in found if channel[1]][:40]


def agreement(folder: Path) -> None:
    print("Median, 95th percentile and maximum of the differences")
    print("| Scene | Direction (°) | Level (dB) | Length of the energy vector |")
    master = folder / "master.wav"
    for file in map(Path, sys.argv[3:]):
        if file.suffix != ".xml":
            compare(file.name, file, 0, folder)
        elif channels := channels_of(file.read_text()):
            compare(file.name, master, write_master(master, channels, False, 1000), folder)
    kinds = {
        "Cartesian": cartesian,
        "Cartesian, with size": sized(cartesian, 1, ("width", "height", "depth")),
        "Cartesian, locked": locked(cartesian),
        "Polar": polar,
        "Polar, with size": sized(polar, 180, ("width", "height")),
        "Polar, locked": locked(polar),
    }
    for name, place in kinds.items() if len(sys.argv) == 3 else ():
        objects = [(3, list(moving(place, seed, 3000, 100))) for seed in range(16)]
        compare(name, master, write_master(master, list(objects), False, 3000), folder)


def speed(folder: Path) -> None:
    master, output = folder / "master.wav", folder / "out.wav"
    objects = [moving((polar, cartesian)[seed % 2], seed, 10000, 40) for seed in range(32)]
    write_master(master, [(3, blocks) for blocks in objects], True, 10000)
    own_s = min((ours(master, output) or sys.exit("usat fails"))[0] for _ in range(5))
    spent = theirs(master, output) or sys.exit("ear-render fails")
    print(f"10 s of a bed and 32 objects: {own_s:.2f} s against {spent[0]:.1f} s, ", end="")
    print(f"{spent[0] / own_s:.0f} times as fast")


def memory(folder: Path) -> None:
    """The blocks of a film, and ten times as many. The audio is short, as it is not kept."""
    master = folder / "master.wav"
    for n_blocks in (1, 4250, 42500):
        blocks = list(moving(cartesian, 0, 10**7, 40 if n_blocks > 1 else 10**8))[:n_blocks]
        write_master(master, [(3, blocks)] * 118, False, 1000)
        time_s, peak = ours(master, folder / "out.wav") or sys.exit("usat fails")
        size_mb = master.stat().st_size / 1e6
        print(f"{118 * n_blocks} blocks in {size_mb:.0f} MB: {peak / 1e6:.0f} MB, {time_s:.1f} s")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        {"agreement": agreement, "speed": speed, "memory": memory}[sys.argv[2]](Path(scratch))
