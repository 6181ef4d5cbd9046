// Opens an image, reconstructs its neurons, and saves a picture of them and their table.
// It asks for the image and the output folder, unless its argument is "IMAGE|OUT".

paths = split(getArgument(), "|");
if (paths.length != 2)
    paths = newArray(File.openDialog("The image"), getDirectory("An empty folder for the results"));
out = paths[1];

// With no image=, the open image is taken, with its calibration, channel, ROI and points.
open(paths[0]);
run("Reconstruct Neurons...", "out=[" + out + "]");

Overlay.copy;
run("Z Project...", "projection=[Max Intensity]");
Overlay.paste;
run("Flatten");
saveAs("PNG", out + "/overview.png");
Table.save(out + "/neurons.csv", "Recut neurons");
