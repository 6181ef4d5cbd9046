#!/usr/bin/python3
"""Train Recut's U-Net, or fine-tune it, on folders that `recut labels` wrote.

The shipped model:    train.py --out unet.onnx --bfloat16
On your own images:   train.py FOLDER --start shipped --out mine.onnx

With no folder, the phantoms of the shipped model are rendered into a temporary one.
Needs Debian's python3-torch, python3-onnx and python3-tifffile.
"""

import argparse
import math
import random
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

import torch

import examples
import network
from loss import loss

PROJECT = Path(__file__).resolve().parents[2]
SHIPPED = PROJECT / "src/main/resources/org/recut/segment/unet/neurites.onnx"
PHANTOMS = 2000
BATCH = 4

Loaded = TypeVar("Loaded")


def refuse(subject: Path, cause: object, remedy: str) -> SystemExit:
    print(f"{subject}: {cause}. {remedy}.", file=sys.stderr)
    return SystemExit(2)


def opened(reader: Callable[[Path], Loaded], path: Path, remedy: str) -> Loaded:
    try:
        return reader(path)
    except Exception as fault:  # TIFF and protobuf readers each have their own kinds.
        raise refuse(path, fault, remedy) from fault


def read_folder(folder: Path) -> list[examples.Example]:
    remedy = "Write the folder with `recut labels`"
    if not (paths := sorted(folder.glob("*.image.tif"))):
        raise refuse(folder, "it holds no NAME.image.tif", remedy)
    return [opened(examples.read, path, remedy) for path in paths]


def phantoms() -> list[examples.Example]:
    with tempfile.TemporaryDirectory() as folder:
        recut = str(PROJECT / "scripts/recut")
        subprocess.run([recut, "labels", "--phantoms", str(PHANTOMS), "--out", folder], check=True)
        return read_folder(Path(folder))


def train(
    unet: network.UNet, data: list[examples.Example], steps: int, rate: float, bfloat16: bool
) -> None:
    optimiser = torch.optim.AdamW(unet.train().parameters(), rate, (0.9, 0.98), weight_decay=0.02)
    losses = []
    for step in range(1, steps + 1):
        warm_up = min(1, step / min(100, math.ceil(steps / 10)))
        optimiser.param_groups[0]["lr"] = rate * warm_up * min(1, 3 * (1 - (step - 1) / steps))
        images, labels = examples.batch(data, BATCH)
        normal = network.normalised(images)
        with torch.autocast("cpu", enabled=bfloat16):
            logits = unet.logits(normal)
        error = loss(logits.float(), labels)
        optimiser.zero_grad()
        error.backward()
        torch.nn.utils.clip_grad_norm_(unet.parameters(), 1)
        optimiser.step()
        losses.append(error.item())
        if step % 100 == 0 or step == steps:
            mean = sum(losses) / len(losses)
            print(f"step {step}: loss {mean:.4f}, {time.process_time():.0f} s of CPU", flush=True)
            losses.clear()


def arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    add = parser.add_argument
    add("folders", nargs="*", type=Path, metavar="FOLDER")
    add("--out", type=Path, required=True, help="the ONNX file to write; it must not exist")
    add("--start", help="fine-tune this model: `shipped`, or a file that this script wrote")
    add("--steps", type=int, help="default: 8100, or 500 with --start")
    add("--seed", type=int, default=1)
    add("--threads", type=int, default=1, help="results repeat only with the same number")
    add("--bfloat16", action="store_true", help="faster where the processor has AVX-512 BF16")
    return parser.parse_args()


def main() -> None:
    given = arguments()
    if given.out.exists() or not given.out.parent.is_dir():
        raise refuse(given.out, "it exists, or its folder does not", "Choose another --out")
    random.seed(given.seed)
    torch.manual_seed(given.seed)
    torch.set_num_threads(given.threads)
    if given.start:
        start = SHIPPED if given.start == "shipped" else Path(given.start)
        unet = opened(network.load, start, "Start from a model that this script wrote")
        steps, rate = 500, 2e-4
    else:
        unet, steps, rate = network.UNet(), 8100, 5e-3
    data = [example for folder in given.folders for example in read_folder(folder)] or phantoms()
    train(unet, data, steps if given.steps is None else given.steps, rate, given.bfloat16)
    network.export(unet, given.out)


if __name__ == "__main__":
    main()
