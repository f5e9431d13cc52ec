// Aligns one channel to another from landmarks, in every slice and frame.
//
// With the multi-point tool, click three or more beads in the channel that is right, and add them
// to the ROI Manager under the name "fixed". Click the same beads, in the same order, in the channel
// that is off, and add them as "moving". Leave that channel on display and run this.
// With no image open, it shows an example.

if (nImages == 0)
	makeExample();
image = getImageID();
run("Select None");
Stack.getDimensions(width, height, channels, slices, frames);
Stack.getPosition(channel, shownSlice, shownFrame);

// Fit once, on a copy of one plane. A large Residual in the table points to a misplaced click.
run("Duplicate...", "title=fit");
run("Reticle Warp by Points...", "model=Affine source=moving target=fixed");
close();
matrix = "" + matrixRow(1) + "; " + matrixRow(2);

selectImage(image);
for (frame = 1; frame <= frames; frame++) {
	for (slice = 1; slice <= slices; slice++) {
		Stack.setPosition(channel, slice, frame);
		run("Reticle Transform...", "matrix=[" + matrix + "] interpolation=Bicubic scope=[Current plane]");
	}
}
Stack.setPosition(channel, shownSlice, shownFrame);

// Without d2s, the macro language would keep only four decimals.
function matrixRow(row) {
	text = "";
	for (column = 1; column <= 3; column++)
		text = text + " " + d2s(getResult("M" + (10 * row + column), nResults - 1), -9);
	return text;
}

// Two copies of one picture, the second turned and moved, and where four points went.
function makeExample() {
	run("Reticle Sample Image...", "kind=Cells noise=false");
	rename("right");
	run("Reticle Transform...", "matrix=[1.01, -0.02, 6; 0.02, 1.01, -9] interpolation=Bicubic output=[New image]");
	rename("off");
	run("Merge Channels...", "c1=right c2=off create");
	x = newArray(100, 400, 420, 80);
	y = newArray(90, 120, 410, 380);
	addPoints("fixed", x, y);
	movedX = newArray(x.length);
	movedY = newArray(x.length);
	for (i = 0; i < x.length; i++) {
		movedX[i] = 1.01 * x[i] - 0.02 * y[i] + 6;
		movedY[i] = 0.02 * x[i] + 1.01 * y[i] - 9;
	}
	addPoints("moving", movedX, movedY);
	Stack.setChannel(2);
}

function addPoints(name, x, y) {
	makeSelection("point", x, y);
	Roi.setName(name);
	roiManager("Add");
}
