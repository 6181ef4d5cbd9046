#!/usr/bin/python3
"""Fits one judge to a folder of examples, and writes the file that org.recut.learn.Judge reads.

An image's source is the letters that its name begins with. With --leave-out, the examples of those
sources are not fitted on, and the judge is scored on them.
"""
import argparse
import re
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import torch

BATCH = 512


@dataclass
class Examples:
    truth: torch.Tensor
    weight: torch.Tensor
    measurements: torch.Tensor


def source(file: Path) -> str:
    return re.split("[^a-z]", file.name)[0]


def read(files: list[Path]) -> Examples:
    """Each image counts by the root of its weight, so that large ones do not drown the rest."""
    tables = []
    for file in files:
        values = np.fromfile(file, ">f4").astype(np.float32)
        rows = values[1:].reshape(-1, int(values[0]) + 2)
        rows[:, 1] /= np.sqrt(max(rows[:, 1].sum(), 1e-9))
        tables.append(rows)
    table = torch.from_numpy(np.concatenate(tables))
    return Examples(table[:, 0], table[:, 1] / table[:, 1].mean(), table[:, 2:])


def fit(examples: Examples, hidden: list[int], steps: int, decay: float,
        noise: float) -> list[torch.nn.Linear]:
    """The layers of a network that takes the measurements as they are."""
    mean, scale = examples.measurements.mean(0), examples.measurements.std(0).clamp(min=1e-3)
    inputs = (examples.measurements - mean) / scale
    widths = [inputs.shape[1], *hidden, 1]
    layers = [torch.nn.Linear(a, b) for a, b in zip(widths, widths[1:])]
    optimiser = torch.optim.AdamW([p for layer in layers for p in layer.parameters()],
                                  weight_decay=decay)
    schedule = torch.optim.lr_scheduler.OneCycleLR(optimiser, 1e-2, total_steps=steps)
    shares = examples.weight.double().cumsum(0)
    drawn = torch.searchsorted(shares, torch.rand(steps, BATCH, dtype=torch.double) * shares[-1])
    for rows in drawn:
        batch = inputs[rows] + noise * torch.randn(BATCH, widths[0])
        loss = torch.nn.functional.binary_cross_entropy_with_logits(
            logits(layers, batch), examples.truth[rows])
        optimiser.zero_grad()
        loss.backward()
        optimiser.step()
        schedule.step()
    with torch.no_grad():
        layers[0].weight.div_(scale)
        layers[0].bias.sub_(layers[0].weight @ mean)
    return layers


def logits(layers: list[torch.nn.Linear], values: torch.Tensor) -> torch.Tensor:
    for layer in layers[:-1]:
        values = layer(values).relu()
    last: torch.Tensor = layers[-1](values)
    return last[:, 0]


def describe(layers: list[torch.nn.Linear], examples: Examples) -> str:
    """The loss, the f1 at even odds, and how far the probabilities are from the true shares."""
    with torch.no_grad():
        said = logits(layers, examples.measurements)
    truth, weight = examples.truth, examples.weight / examples.weight.sum()
    loss = torch.nn.functional.binary_cross_entropy_with_logits(said, truth, weight,
                                                                reduction="sum")
    f1 = 2 * (weight * truth * (said > 0)).sum() / (weight * (truth + (said > 0))).sum()
    tenths = (said.sigmoid() * 10).long()
    off = torch.bincount(tenths, weight * (said.sigmoid() - truth)).abs().sum()
    return f"{len(truth)} examples, loss {loss:.3f}, f1 {f1:.3f}, calibration error {off:.3f}"


def write(layers: list[torch.nn.Linear], file: Path) -> None:
    widths = [len(layers), layers[0].in_features, *(layer.out_features for layer in layers)]
    parts = [part.detach().numpy().astype("<f4").tobytes()
             for layer in layers for part in (layer.bias, layer.weight.T)]
    file.parent.mkdir(parents=True, exist_ok=True)
    file.write_bytes(np.array(widths, "<i4").tobytes() + b"".join(parts))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("examples", type=Path)
    parser.add_argument("out", type=Path)
    parser.add_argument("--hidden", default="32,16")
    parser.add_argument("--steps", type=int, default=3000)
    parser.add_argument("--decay", type=float, default=0.05)
    parser.add_argument("--noise", type=float, default=0.05)
    parser.add_argument("--leave-out", default="")
    args = parser.parse_args()
    torch.manual_seed(1)
    torch.set_num_threads(1)
    files = sorted(args.examples.glob("*.examples"))
    unseen = [file for file in files if source(file) in args.leave_out.split(",")]
    examples = read([file for file in files if file not in unseen])
    hidden = [int(width) for width in args.hidden.split(",")]
    layers = fit(examples, hidden, args.steps, args.decay, args.noise)
    write(layers, args.out)
    print(f"{args.out.stem}, fitted on: {describe(layers, examples)}")
    if unseen:
        print(f"{args.out.stem}, left out:  {describe(layers, read(unseen))}")


if __name__ == "__main__":
    main()
