// The whole job: diagnose the noise, remove it, segment the objects and measure them.
//
//   ./reticle run macros/demo.ijm                               on a generated sample
//   ./reticle run macros/demo.ijm "input=[FILE] output=[DIR]"   on your own image
//
// A stack is denoised whole; the pictures and the measurements are of its middle slice.

arguments = " " + getArgument() + " ";
input = option("input", "");
output = defaultFolder();
output = option("output", output);
output += File.separator;
unknown = String.trim(replace(arguments, " (input|output)=(\\[.*?\\](?= )|[^ ]*)", ""));
if (unknown != "")
	exit("The demo takes input=[FILE] and output=[DIR], but not " + unknown);

setBatchMode(true);
if (input == "")
	run("Reticle Sample Image...", "kind=Cells seed=1");
else
	open(input);
noisy = getImageID();
name = getTitle();
if (nSlices > 1) {
	getDimensions(width, height, channels, slices, frames);
	Stack.setPosition(1, floor(slices / 2) + 1, 1);
}
makeFolder(output);

// 1. Diagnose.
Table.create("Demo noise");
run("Reticle Estimate Noise...", "scope=[Current plane] table=[Demo noise] plot");
saveAs("PNG", output + "noise.png");
close();
Table.save(output + "noise.csv", "Demo noise");
print(name + ": noise of deviation " + d2s(Table.get("Sigma", 0, "Demo noise"), 2)
	+ ", gain " + d2s(Table.get("Gain", 0, "Demo noise"), 2));

// 2. Denoise.
selectImage(noisy);
Table.create("Demo steps");
run("Reticle Auto Denoise...", "quality=Best output=[New image] table=[Demo steps]");
clean = getImageID();
saveAs("Tiff", output + "denoised.tif");
Table.save(output + "steps.csv", "Demo steps");
if (input == "")
	compareWithTruth();
beforeAndAfter();
picture = getImageID();
saveAs("PNG", output + "before-after.png");

// 3. Segment and measure.
selectImage(clean);
run("Duplicate...", "title=[Demo objects]");
if (bitDepth() == 24)
	run("8-bit");
run("Reticle Gaussian...", "sigma=2");
setAutoThreshold("Otsu dark 16-bit");
getPixelSize(unit, pixelWidth, pixelHeight);
if (String.trim(unit) == "")
	unit = "pixels";
Table.create("Demo shapes");
run("Reticle Moments...", "table=[Demo shapes] minarea=" + d2s(50 * pixelWidth * pixelHeight, -9));
Table.save(output + "objects.csv", "Demo shapes");
count = Table.size("Demo shapes");
if (count > 0) {
	Array.getStatistics(Table.getColumn("Area", "Demo shapes"), least, most, mean);
	print(count + " bright objects, of mean area " + d2s(mean, 1) + " square " + unit);
}
close();

selectImage(picture);
setBatchMode("exit and display");
print("Saved in " + output + ": denoised.tif, before-after.png, objects.csv, noise.csv, noise.png, steps.csv");

// Only a generated picture has a truth to compare with.
function compareWithTruth() {
	run("Reticle Sample Image...", "kind=Cells seed=1 noise=false");
	truth = getImageID();
	rename("Demo truth");
	options = "reference=[Demo truth] table=[Demo quality] peak=" + getValue("Max");
	Table.create("Demo quality");
	selectImage(noisy);
	run("Reticle Compare...", options);
	selectImage(clean);
	run("Reticle Compare...", options);
	selectImage(truth);
	close();
	psnr = Table.getColumn("PSNR", "Demo quality");
	print("PSNR against the truth: " + d2s(psnr[0], 1) + " dB before, " + d2s(psnr[1], 1) + " dB after");
}

// Both at the same contrast, side by side.
function beforeAndAfter() {
	selectImage(clean);
	run("Duplicate...", "title=[Demo after]");
	run("Enhance Contrast", "saturated=0.5");
	getMinAndMax(black, white);
	caption("After");
	selectImage(noisy);
	run("Duplicate...", "title=[Demo before]");
	if (bitDepth() != 24)
		setMinAndMax(black, white);
	caption("Before");
	run("Combine...", "stack1=[Demo before] stack2=[Demo after]");
}

function caption(text) {
	run("RGB Color");
	setFont("SansSerif", 18, "bold antialiased");
	setColor("white");
	drawString(text, 8, 26, "black");
}

function option(key, otherwise) {
	pattern = "(?s).*? " + key + "=(\\[(.*?)\\]|([^ ]*)) .*";
	if (!matches(arguments, pattern))
		return otherwise;
	value = replace(arguments, pattern, "$2$3");
	return value;
}

function defaultFolder() {
	if (getInfo("java.awt.headless") == "true")
		return "reticle-demo";
	home = getDirectory("home");
	return home + "reticle-demo";
}

// ImageJ makes only one level of folders at a time.
function makeFolder(path) {
	for (end = 1; end <= path.length; end++)
		if (endsWith(substring(path, 0, end), "/") || endsWith(substring(path, 0, end), File.separator))
			File.makeDirectory(substring(path, 0, end));
	if (!File.isDirectory(path))
		exit("Cannot make the folder " + path);
}
