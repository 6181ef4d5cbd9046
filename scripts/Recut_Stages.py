#@ File (label="Image") image
#@ File (label="Output folder", style="directory") out
"""Jython: runs Recut's stages one by one, then prunes anew without reading the image again."""

from org.recut import Recut

stages = Recut.image(image.getPath()).segment(out.getPath())
stages.somas()
print("%d somas" % len(stages.run().somas()))
stages.connect()
stages.radii()
stages.compact()

for min_branch_um in (20.0, 5.0):
    stages.prune(min_branch_um)
    run = stages.separate()
    print("Without branches under %g um:" % min_branch_um)
    for neuron in run.neurons():
        tree = neuron.forest()
        print("  %s has %d tips and %.0f um of cable" % (neuron.name(), tree.tips(), tree.cable()))
