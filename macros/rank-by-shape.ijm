// Ranks the objects of a mask or a thresholded image by their likeness to a chosen one.
// Select that one with the wand and run this. With no image open, it shows an example.

if (nImages == 0) {
	run("Reticle Sample Image...", "kind=Shapes");
	setThreshold(128, 255);
	run("Clear Results");
	run("Reticle Moments...");
	triangle = 4;
	doWand(getResult("X", triangle), getResult("Y", triangle));
}
if (selectionType() == -1)
	exit("Select the object to compare with, for example with the wand.");

// A row for each object, the most alike first. Match is the number that the overlay shows.
run("Clear Results");
run("Reticle Match Shapes...",
	"regions=Selection referenceregions=Components scope=[Current plane] mirror top=1000");
