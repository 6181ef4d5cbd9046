"""Pairs of image and labels, served as randomly altered patches."""

import math
import random
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import tifffile
import torch
from numpy.typing import NDArray
from torch import Tensor
from torch.nn import functional

PATCH = (24, 64, 64)


@dataclass(frozen=True)
class Example:
    image: NDArray[np.generic]
    labels: NDArray[np.uint8]
    marked: NDArray[np.intp]  # some labelled voxels, as rows of z, y, x


def read(image_path: Path) -> Example:
    """NAME.image.tif with the NAME.labels.tif beside it, mirrored up to a patch if smaller."""
    labels_path = image_path.with_name(image_path.name.removesuffix("image.tif") + "labels.tif")
    image, labels = (np.array(tifffile.imread(p), ndmin=3) for p in (image_path, labels_path))
    if image.ndim != 3 or image.shape != labels.shape or labels.dtype != np.uint8:
        raise ValueError(f"it needs 8-bit labels of its own shape {image.shape} and one channel")
    padding = [(0, max(0, need - have)) for need, have in zip(PATCH, image.shape)]
    image, labels = (np.pad(volume, padding, "symmetric") for volume in (image, labels))
    return Example(np.nan_to_num(image), labels, np.argwhere(labels >= 190)[::8].copy())


def window(example: Example) -> tuple[slice, ...]:
    """Anywhere; but in a large image, which is mostly empty, usually on something labelled."""
    room = [have - need for have, need in zip(example.labels.shape, PATCH)]
    corner = [random.randint(0, most) for most in room]
    if example.labels.size > 8 * math.prod(PATCH) and len(example.marked) and chance(0.8):
        at = example.marked[random.randrange(len(example.marked))]
        corner = [min(most, max(0, a - random.randrange(n))) for a, n, most in zip(at, PATCH, room)]
    return tuple(slice(start, start + extent) for start, extent in zip(corner, PATCH))


def chance(probability: float) -> bool:
    return random.random() < probability


def spread(low: float, high: float) -> float:
    return math.exp(random.uniform(math.log(low), math.log(high)))


def smoothed(image: Tensor, axes: tuple[int, ...], weight: float) -> Tensor:
    for axis in axes:
        last = image.shape[axis] - 1
        index = torch.arange(last + 1)
        before = image.index_select(axis, (index - 1).clamp(min=0))
        after = image.index_select(axis, (index + 1).clamp(max=last))
        image = image.lerp((before + after) / 2, weight)
    return image


def enlarged(coarse: Tensor) -> Tensor:
    return functional.interpolate(coarse[None, None], size=PATCH, mode="trilinear")[0, 0]


def glow(light: Tensor, step: tuple[int, int, int]) -> Tensor:
    """Light that is scattered or out of focus, spread over some steps, with a peak of 1."""
    coarse = functional.avg_pool3d(light[None], step)[0]
    coarse = smoothed(smoothed(coarse, (0, 1, 2), 0.6), (0, 1, 2), 0.5).clamp(min=0)
    return enlarged(coarse / coarse.max().clamp(min=1e-6))


def stray_light(light: Tensor) -> Tensor:
    """The point spread's long tails and the glare of a soma nearby, with their shot noise."""
    stray = torch.zeros(PATCH)
    if chance(0.7):
        stray += glow(light, random.choice(((2, 1, 1), (2, 2, 2), (4, 2, 2)))) * spread(0.05, 0.6)
    if chance(0.7):
        stray += glow(light, random.choice(((3, 4, 4), (6, 4, 4), (6, 8, 8)))) * spread(0.02, 0.4)
    if chance(0.25):
        glare = enlarged(smoothed(torch.randn(4, 6, 6), (0, 1, 2), 0.6) * spread(1, 5)).exp()
        stray += glare / glare.max() * spread(0.1, 1.5)
    return stray + stray.sqrt() * torch.randn(PATCH) * spread(0.005, 0.08)


def altered(image: Tensor) -> Tensor:
    """What labels, optics and later processing do to stacks, drawn anew for each patch."""
    light = image - image[::3, ::5, ::5].median()
    if chance(0.35):  # a grainy label
        grain = smoothed(torch.randn(PATCH), (1, 2), random.uniform(0.2, 0.66))
        light = light * (grain * random.uniform(0.1, 0.7)).exp()
    # Under much noise, stray light and processing would only bury what the labels ask for.
    peak = float(smoothed(light, (1, 2), 0.6).max().clamp(min=1e-6))
    clear = -light.min() < peak / 4
    if clear and chance(0.65):
        light = light + peak * stray_light(light)
    if clear and chance(0.2):  # saturated
        light = light.clamp(max=float(light.median()) + peak * spread(0.2, 0.8))
    if chance(0.3):  # resampled or denoised
        light = smoothed(light, (1, 2) if chance(0.6) else (0, 1, 2), random.uniform(0.2, 0.66))
    if chance(0.25):  # a gamma
        light = light.sign() * peak * (light.abs() / peak) ** spread(0.7, 1.6)
    if chance(0.1):  # hot pixels
        light = light + (torch.rand(PATCH) < spread(1e-5, 2e-3)) * peak * spread(0.05, 1)
    if clear and chance(0.25):  # a zeroed background
        floor = max(peak * spread(0.01, 0.15), float(-light.min()) * random.uniform(0.3, 0.8))
        light = (light - floor).clamp(min=0) if chance(0.5) else light * (light > floor)
    return light


def patch(example: Example) -> tuple[Tensor, Tensor]:
    part = window(example)
    image = torch.from_numpy(example.image[part].astype(np.float32))
    # The phantoms have damage of their own, and more on every patch would bury faint neurites.
    image = altered(image) if chance(0.35) else image
    both = torch.stack([image, torch.from_numpy(example.labels[part].astype(np.float32))])
    both = both.flip([axis for axis in (1, 2, 3) if chance(0.5)])
    both = both.transpose(2, 3) if chance(0.5) else both
    return both[0], both[1]


def batch(examples: list[Example], size: int) -> tuple[Tensor, Tensor]:
    images, labels = zip(*(patch(random.choice(examples)) for _ in range(size)))
    return torch.stack(images)[:, None], torch.stack(labels)
