// Reconstructs every image of a folder, into a run folder each, and writes summary.csv.
// It asks for the two folders, unless its argument is "IMAGES|OUT". scripts/headless_batch runs it.

folders = split(getArgument(), "|");
if (folders.length != 2)
    folders = newArray(getDirectory("The images"), getDirectory("For the results"));

// If an image fails, the others are still done, and then the macro stops here.
run("Reconstruct a Folder...", "folder=[" + folders[0] + "] out=[" + folders[1] + "]");
print("Every image is done.");
