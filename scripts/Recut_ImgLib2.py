#@ File (label="Image") image
"""Jython: hands Recut an ImgLib2 image, and gets trees and a label image with no file written."""

from ij import IJ
from net.imglib2.img.array import ArrayImgs
from net.imglib2.view import Views
from org.recut import Recut

# Any ImgLib2 image of grey levels will do. In Fiji, "#@ Dataset img" gives the open one, and then
# the voxel size comes with it.
opened = IJ.openImage(image.getPath())
stack, spacing = opened.getStack(), opened.getCalibration()
planes = [stack.getProcessor(z + 1).convertToFloatProcessor() for z in range(stack.size())]
img = Views.stack([ArrayImgs.floats(p.getPixels(), p.getWidth(), p.getHeight()) for p in planes])

recut = Recut.image(img).voxelSize(spacing.pixelWidth, spacing.pixelHeight, spacing.pixelDepth)
tracing = recut.reconstruct()

labels, um = tracing.labels(), tracing.voxelSize()
for neuron in tracing.neurons():
    tree = neuron.forest()
    root = [tree.x(0) / um.x(), tree.y(0) / um.y(), tree.z(0) / um.z()]
    label = labels.getAt([int(round(at)) for at in root]).get()
    print("%s has %.0f um of cable and the label %d" % (neuron.name(), tree.cable(), label))
