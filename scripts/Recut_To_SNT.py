#@ File (label="Image") image
#@ File (label="Output folder", style="directory") out
"""Jython: reconstructs an image, and opens the neuron with the worst place to review in SNT."""

from ij import IJ
from org.recut import Recut

run = Recut.image(image.getPath()).reconstruct(out.getPath())

# The places come worst first. One that belongs to no neuron has a negative number.
doubted = [place.neuron() for place in run.review() if place.neuron() >= 0]
number = doubted[0] + 1 if doubted else 1
IJ.run("Proofread in SNT...", "run=[%s] neuron=%d" % (out.getPath(), number))

# When the tree is right, SNT's Recut menu saves it. A script would call:
#   IJ.run("Save Proofread Trees")
