"""The U-Net, and its way into and out of an ONNX file."""

from pathlib import Path

import onnx
import torch
from onnx import numpy_helper
from torch import Tensor, nn
from torch.nn import functional

Triple = tuple[int, int, int]

# What Recut reads from the file; docs/unet.md explains each key.
METADATA = {
    "recut.format": "1",
    "recut.patch": "96,96,40",
    "recut.overlap": "16,16,8",
    "recut.skip_below": "6",
    "recut.finest_voxel_um": "0.28,0.28,0.28",
    "recut.coarsest_voxel_um": "1.05,1.05,2.5",
}


def ranked(values: Tensor, share: float, count: int) -> Tensor:
    """The value that this share of each row's `count` values exceeds."""
    return values.topk(int(share * count), dim=1).values[:, -1].reshape(-1, 1, 1, 1, 1)


def normalised(patch: Tensor) -> Tensor:
    """Grey levels as units of noise above the patch's background, on a logarithmic scale.

    It is part of the model, so the model takes raw voxels of any bit depth, and copes with a
    background that drifts across a brain. Where the background was zeroed there is no noise to
    measure, and a hundredth of the brightest voxel stands in for it.
    """
    here, beside = (
        functional.interpolate(part, size=(12, 16, 16)).flatten(1)
        for part in (patch[..., :-2], patch[..., 2:])
    )
    count = 12 * 16 * 16
    above = patch - ranked(here, 0.6, count)
    # A quarter of the differences between two Gaussian samples exceed 1.63 deviations.
    noise = ranked((here - beside).abs(), 0.25, count) / 1.63
    brightest = above.flatten(1).amax(1).reshape(-1, 1, 1, 1, 1)
    units = above / torch.maximum(noise, brightest / 100).clamp(min=1e-12)
    return units.sign() * torch.log(1 + units.abs() / 4)


class Layer(nn.Module):
    """A convolution and a ReLU, with a batch norm between them that export folds away."""

    def __init__(self, inputs: int, outputs: int, kernel: Triple, stride: Triple = (1, 1, 1)):
        super().__init__()
        z, y, x = ((k - s + 1) // 2 for k, s in zip(kernel, stride))
        self.conv = nn.Conv3d(inputs, outputs, kernel, stride, (z, y, x))
        self.norm: nn.Module = nn.BatchNorm3d(outputs)

    def forward(self, features: Tensor) -> Tensor:
        return functional.relu(self.norm(self.conv(features)))

    def fold(self) -> None:
        self.conv = nn.utils.fusion.fuse_conv_bn_eval(self.conv, self.norm)
        self.norm = nn.Identity()


def doubled(features: Tensor) -> Tensor:
    return functional.interpolate(features, scale_factor=2.0)


class UNet(nn.Module):
    """Three levels with added skips. A patch's x and y are multiples of 8, and its z of 4.

    The top level works on 2 x 2 columns of voxels and answers for all four at once, which costs a
    quarter of a level at full resolution and still places a centreline to a fraction of a voxel.
    """

    def __init__(self) -> None:
        super().__init__()
        cube, flat, half, point = (3, 3, 3), (1, 3, 3), (2, 2, 2), (1, 1, 1)
        self.down1 = nn.Sequential(Layer(1, 16, (3, 4, 4), (1, 2, 2)), Layer(16, 16, cube))
        self.down2 = nn.Sequential(Layer(16, 32, half, half), Layer(32, 32, cube))
        self.bottom = nn.Sequential(
            Layer(32, 48, half, half),
            Layer(48, 48, cube),
            Layer(48, 48, cube),
            Layer(48, 48, flat),
            Layer(48, 32, point),
        )
        self.up2 = nn.Sequential(Layer(32, 32, cube), Layer(32, 16, point))
        self.up1 = Layer(16, 16, cube)
        self.head = nn.Conv3d(16, 2 * 4, flat, padding=(0, 1, 1))
        nn.init.constant_(self.head.get_parameter("bias"), -3)

    def logits(self, normal: Tensor) -> Tensor:
        top = self.down1(normal)
        middle = self.down2(top)
        middle = self.up2(middle + doubled(self.bottom(middle)))
        columns = self.head(self.up1(top + doubled(middle)))
        batch, _, depth, height, width = columns.shape
        voxels = columns.reshape(batch * 2, 2, 2, depth, height, width).permute(0, 3, 4, 1, 5, 2)
        return voxels.reshape(batch, 2, depth, height * 2, width * 2)

    def forward(self, patch: Tensor) -> Tensor:
        """From raw voxels to the probabilities of neurite and soma; axes batch, class, z, y, x."""
        return self.logits(normalised(patch)).sigmoid()

    def folded(self) -> "UNet":
        """This network with its batch norms merged into their convolutions, as files hold it."""
        for module in list(self.eval().modules()):
            if isinstance(module, Layer) and isinstance(module.norm, nn.BatchNorm3d):
                module.fold()
        return self


def export(network: UNet, path: Path) -> None:
    """Folds the network and writes it, whole or not at all."""
    axes = {0: "batch", 2: "z", 3: "y", 4: "x"}
    partial = path.with_name(path.name + ".partial")
    torch.onnx.export(
        network.folded(),
        torch.zeros(1, 1, 16, 32, 32),
        str(partial),
        opset_version=13,
        input_names=["image"],
        output_names=["probabilities"],
        dynamic_axes={"image": axes, "probabilities": axes},
    )
    model = onnx.load(str(partial))
    model.graph.output[0].type.tensor_type.shape.dim[1].dim_value = 2
    onnx.helper.set_model_props(model, METADATA)
    onnx.save(model, str(partial))
    partial.replace(path)


def load(path: Path) -> UNet:
    """The network in a file that `export` wrote: the ONNX file is the only checkpoint."""
    network = UNet().folded()
    stored = {t.name: numpy_helper.to_array(t) for t in onnx.load(str(path)).graph.initializer}
    if missing := sorted(network.state_dict().keys() - stored.keys()):
        raise ValueError(f"it has no weights named {missing[0]}")
    network.load_state_dict({name: torch.tensor(stored[name]) for name in network.state_dict()})
    return network
