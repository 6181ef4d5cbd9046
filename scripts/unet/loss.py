"""Dice plus the centreline Dice (clDice), on labels as `recut labels` draws them."""

from collections.abc import Callable

import torch
from torch import Tensor
from torch.nn import functional

SOMA = 255
CENTRELINE = 200

# The Dice terms see the logits this much steeper, so that they ask for a clean mask while the
# probabilities keep the labels' slope toward the centreline.
STEEPNESS = 3


def spread(volume: Tensor, pick: Callable[[Tensor, Tensor], Tensor]) -> Tensor:
    """The least or the greatest of each voxel and its six neighbours; far faster than pooling."""
    result = volume
    for axis in (-3, -2, -1):
        result = pick(result, pick(volume.roll(1, axis), volume.roll(-1, axis)))
    return result


@torch.no_grad()
def skeleton(mask: Tensor, depth: int = 3) -> Tensor:
    """What openings remove from a soft mask as it is eroded step by step."""
    found = torch.zeros_like(mask)
    for _ in range(depth):
        eroded = spread(mask, torch.minimum)
        found = torch.maximum(found, mask - spread(eroded, torch.maximum))
        mask = eroded
    return found


def share(part: Tensor, whole: Tensor) -> Tensor:
    return ((part * whole).sum() + 1) / (whole.sum() + 1)


def dice(predicted: Tensor, true: Tensor) -> Tensor:
    return (2 * (predicted * true).sum() + 10) / (predicted.sum() + true.sum() + 10)


def loss(logits: Tensor, labels: Tensor) -> Tensor:
    """Logits have the axes batch, class, z, y, x; labels have no class axis."""
    soma = (labels == SOMA).float()
    slope = labels / CENTRELINE * (1 - soma)
    neurite = (slope >= 0.5).float()
    of_neurite, of_soma = logits.unbind(1)
    mask = (STEEPNESS * of_neurite).sigmoid()
    # The labels know their centreline; the prediction's is found as the paper finds it.
    sensitivity = share(mask, (slope >= 0.85).float())
    precision = share((labels >= CENTRELINE / 4).float(), skeleton(mask) * mask)
    centreline_dice = 2 * precision * sensitivity / (precision + sensitivity)
    entropy = functional.binary_cross_entropy_with_logits
    return (
        (1 - dice(mask, neurite)) / 2
        + (1 - centreline_dice) / 2
        + (1 - dice(of_soma.sigmoid(), soma)) / 4
        + 12 * entropy(of_neurite, slope)
        + 6 * entropy(of_soma, soma)
    )
