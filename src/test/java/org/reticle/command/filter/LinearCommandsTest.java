package org.reticle.command.filter;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.reticle.testing.Macros.assertRefused;
import static org.reticle.testing.Macros.call;

import ij.ImagePlus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.reticle.core.denoise.AdaptiveMean;
import org.reticle.core.denoise.Kuwahara;
import org.reticle.core.filter.Convolve;
import org.reticle.core.filter.Edges;
import org.reticle.core.filter.Gaussian;
import org.reticle.core.filter.Kernel;
import org.reticle.core.filter.Mean;
import org.reticle.core.filter.Sharpen;
import org.reticle.core.filter.Smooth;
import org.reticle.core.image.Hyperstack;
import org.reticle.core.image.Layout;
import org.reticle.core.image.Operation;
import org.reticle.core.image.PixelFormat;
import org.reticle.core.image.PixelType;
import org.reticle.core.image.Window;
import org.reticle.testing.Macros;
import org.reticle.testing.Reference;
import org.reticle.testing.TestImages;

/** The linear filters and those built on window sums, through macros and beside ImageJ's own. */
class LinearCommandsTest {
  private static final List<PixelFormat> FORMATS =
      List.of(
          PixelFormat.gray(PixelType.UINT8),
          PixelFormat.gray(PixelType.UINT16),
          PixelFormat.gray(PixelType.FLOAT32),
          PixelFormat.RGB);

  static Stream<Arguments> operations() {
    Window disk = Window.of(Window.Shape.DISK, 3, 2, 1);
    String diskKeys = " radius=3 radiusy=2 radiusz=1 shape=Disk";
    return Stream.of(
        Arguments.of("Gaussian", "sigma=4 sigmay=1 sigmaz=2", new Gaussian(4, 1, 2)),
        Arguments.of("Mean", "", new Mean(Window.square(1))),
        Arguments.of("Mean", "type=Geometric" + diskKeys, new Mean(disk, Mean.Type.GEOMETRIC, 0)),
        Arguments.of("Mean", "type=Harmonic" + diskKeys, new Mean(disk, Mean.Type.HARMONIC, 0)),
        Arguments.of(
            "Mean",
            "type=Contraharmonic q=-2" + diskKeys,
            new Mean(disk, Mean.Type.CONTRAHARMONIC, -2)),
        Arguments.of("Smooth", "kernel=Cone" + diskKeys, new Smooth(disk, Smooth.Profile.CONE)),
        Arguments.of(
            "Convolve",
            "kernel=[1 0 0; 0 0 2; 0 0 0] flip normalize=false",
            new Convolve(Kernel.parse("0 0 0; 2 0 0; 0 0 1"), false)),
        Arguments.of("Edges", "", new Edges.Sobel()),
        Arguments.of("Edges", "method=Laplace", new Edges.Laplace()),
        Arguments.of("Edges", "method=LoG sigma=1.5", new Edges.LaplacianOfGaussian(1.5)),
        Arguments.of("Edges", "method=DoG sigma=5", new Edges.DifferenceOfGaussians(5, 8)),
        Arguments.of("Edges", "method=DoG sigma=0 sigma2=3", new Edges.DifferenceOfGaussians(0, 3)),
        Arguments.of("Sharpen", "sigma=2 amount=0.5", new Sharpen.Unsharp(2, 0.5)),
        Arguments.of("Sharpen", "method=Laplace amount=0.5", new Sharpen.Laplace(0.5)),
        Arguments.of("Kuwahara", "radius=3", new Kuwahara(3)),
        Arguments.of("Adaptive Mean", "variance=900" + diskKeys, new AdaptiveMean(disk, 900)),
        Arguments.of("Adaptive Mean", "radius=2", new AdaptiveMean(Window.square(2))));
  }

  @ParameterizedTest
  @MethodSource("operations")
  void theKeysReachTheOperation(String name, String options, Operation operation) {
    Hyperstack stack = noise(PixelFormat.gray(PixelType.UINT8), 3);
    Reference.assertSamePixels(
        operation.applyTo(stack),
        Macros.command(name, options, Macros.imagePlus("stack", stack)).pixels(),
        0);
  }

  /** The tolerances are for integer types, and then for floats. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Mean | radius=0.5 shape=Disk | Mean... | radius=0.5 | 0 | 1e-4
          Mean | radius=2.5 shape=Disk | Mean... | radius=2.5 | 0 | 1e-4
          Mean | radius=7 shape=Disk | Mean... | radius=7 | 0 | 1e-4
          Mean | radius=50 shape=Disk | Mean... | radius=50 | 0 | 1e-4
          Convolve | kernel=[1 2 0; -1 3 4; 0 0 1] | Convolve... | text1=[1 2 0\\n-1 3 4\\n0 0 1] normalize | 0 | 1e-4
          Convolve | kernel=[1 2 3] normalize=false | Convolve... | text1=[0 0 0\\n1 2 3\\n0 0 0] | 0 | 1e-3
          Convolve | preset=[Sharpen 3x3] | Convolve... | text1=[-1 -1 -1\\n-1 12 -1\\n-1 -1 -1] normalize | 0 | 1e-3
          Edges | method=Sobel | Find Edges | '' | 1 | 1e-3
          Gaussian | sigma=2 | Gaussian Blur... | sigma=2 | 1 | 0.05
          Sharpen | sigma=2 amount=1.5 | Unsharp Mask... | radius=2 mask=0.6 | 2 | 1
          """)
  void matchesImageJ(
      String name, String options, String label, String theirs, double whole, double real) {
    for (PixelFormat format : FORMATS) {
      Hyperstack image = noise(format, 1);
      String builtIn = "run(\"" + label + "\", \"" + theirs + "\");";
      Reference.assertSamePixels(
          Macros.run(builtIn, Macros.imagePlus("theirs", image)).pixels(),
          Macros.command(name, options, Macros.imagePlus("ours", image)).pixels(),
          format.type().isInteger() ? whole : real);
    }
  }

  @Test
  void calibratedSigmasAreDividedByTheVoxelSize() {
    Hyperstack stack = noise(PixelFormat.gray(PixelType.UINT16), 4);
    ImagePlus image = Macros.imagePlus("stack", stack);
    Reference.assertSamePixels(
        new Gaussian(4, 2, 0.5).applyTo(stack),
        Macros.run(
                "setVoxelSize(0.25, 0.5, 2, \"um\");"
                    + call("Gaussian", "sigma=1 sigmaz=1 units=Calibrated"),
                image)
            .pixels(),
        0);
  }

  @ParameterizedTest
  @CsvSource({"Laplace 5x5, 1, 16, -2, -1", "Pyramid 5x5, 81, 9, 6, 4", "Cone 5x5, 25, 5, 2, 2"})
  void presetsDrawTheirWeights(String preset, int divisor, int centre, int beside, int diagonal) {
    Hyperstack impulse =
        TestImages.of(9, 9, PixelType.FLOAT32, (x, y, z) -> x == 4 && y == 4 ? divisor : 0);
    ImagePlus result =
        Macros.command("Convolve", "preset=[" + preset + "]", Macros.imagePlus("dot", impulse))
            .image();
    assertEquals(centre, result.getProcessor().getf(4, 4), 1e-5);
    assertEquals(beside, result.getProcessor().getf(4, 5), 1e-5);
    assertEquals(diagonal, result.getProcessor().getf(3, 5), 1e-5);
  }

  @Test
  void aKernelIsReadFromLinesOrFromAFile(@TempDir Path folder) throws IOException {
    Path file =
        Files.writeString(folder.resolve("my kernel.txt"), "1\t2\t0\r\n0\t3\t0\r\n0\t0\t1\r\n");
    Hyperstack image = noise(PixelFormat.RGB, 1);
    Hyperstack expected = new Convolve(Kernel.parse("1 2 0; 0 3 0; 0 0 1"), true).applyTo(image);
    for (String options : List.of("file=[" + file + "]", "kernel=[1 2 0\n0 3 0\n0 0 1\n]")) {
      Reference.assertSamePixels(
          expected, Macros.command("Convolve", options, Macros.imagePlus("a", image)).pixels(), 0);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Convolve | kernel=[1 2 3; 4 5; 6 7 8] | row 2
          Convolve | kernel=[1 2 3; 4 5 x; 6 7 8] | row 2, column 3
          Convolve | kernel=[1 2 3; 4 5 6] | odd number of rows and of columns, up to 2001, but ends at row 2, column 3
          Convolve | kernel=[1 1e300 1] | row 1, column 2
          Convolve | file=[no such kernel.txt] | no such kernel.txt
          Convolve | '' | give one of kernel, file and preset
          Convolve | kernel=1 preset=[Cone 5x5] | give only one of
          Mean | type=Harmonic | negative pixels
          Mean | type=Contraharmonic q=101 | from -100 to 100
          Edges | method=LoG sigma=0 | sigma must be from 0.1
          Gaussian | sigma=1e9 | sigma must be from 0 to 1000
          Kuwahara | radius=1.5 | whole number
          Adaptive Mean | variance=-1 | variance must be
          """)
  void aRefusalLeavesTheImageAsItWas(String name, String options, String cause) {
    Hyperstack pixels =
        TestImages.of(200, 200, PixelType.FLOAT32, (x, y, z) -> y == 199 ? -1 : x * y % 7);
    ImagePlus image = Macros.imagePlus("signed", pixels);
    assertRefused(cause, call(name, options), image);
    Reference.assertSamePixels(pixels, Macros.pixels(image), 0);
  }

  private static Hyperstack noise(PixelFormat format, int slices) {
    Random random = new Random(1);
    return TestImages.of(
        new Layout(70, 60, 1, slices, 1, format), (x, y, z) -> x + y + 120 * random.nextDouble());
  }
}
