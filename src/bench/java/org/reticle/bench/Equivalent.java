package org.reticle.bench;

import java.util.List;
import java.util.Set;
import org.reticle.testing.Macros;

/**
 * A task that both Reticle and ImageJ have a command for, as the two macros. They may name a second
 * image, "operand", and a BMP file of the image, {@link Trials#BMP}.
 */
record Equivalent(String task, String reticle, String imageJ, Set<Integer> depths, Planes planes) {
  /** What ImageJ's command works on. */
  enum Planes {
    ONE,
    ANY,
    VOLUME
  }

  static final List<Integer> DEPTHS = List.of(8, 16, 32, 24);

  private static final String KERNEL = "[1 5 2\\n7 3 9\\n4 8 6]";

  static final List<Equivalent> ALL =
      List.of(
          of("Gaussian σ=1", "Gaussian", "sigma=1", "Gaussian Blur...", "sigma=1 stack"),
          of("Gaussian σ=20", "Gaussian", "sigma=20", "Gaussian Blur...", "sigma=20 stack"),
          of("Smooth 3×3", "Smooth", "radius=1 kernel=Box", "Smooth", "stack"),
          of("Mean 3×3", "Mean", "radius=1", "Smooth", "stack"),
          disc("Mean", "", "Mean...", 2),
          disc("Mean", "", "Mean...", 7),
          disc("Median", "", "Median...", 1),
          disc("Median", "", "Median...", 3),
          disc("Rank", "type=Min", "Minimum...", 2),
          of(
              "Convolve 3×3",
              "Convolve",
              "kernel=" + KERNEL.replace("\\n", ";"),
              "Convolve...",
              "text1=" + KERNEL + " normalize stack"),
          of("Edges, Sobel", "Edges", "method=Sobel", "Find Edges", "stack"),
          of("Sharpen, Laplace", "Sharpen", "method=Laplace", "Sharpen", "stack"),
          of(
              "Sharpen, unsharp",
              "Sharpen",
              "sigma=2 amount=1.5",
              "Unsharp Mask...",
              "radius=2 mask=0.6 stack"),
          of("Gaussian 3D", "Gaussian", "sigma=2 sigmaz=2", "Gaussian Blur 3D...", "x=2 y=2 z=2")
              .on(Planes.VOLUME),
          ball("Mean", "", "Mean 3D..."),
          ball("Median", "", "Median 3D..."),
          ball("Rank", "type=Max", "Maximum 3D..."),
          of(
              "Add Noise, Gaussian",
              "Add Noise",
              "b=25 seed=1",
              "Add Specified Noise...",
              "standard=25 stack"),
          of(
                  "Add Noise, Impulse",
                  "Add Noise",
                  "model=Impulse a=0.025 b=0.025 seed=1",
                  "Salt and Pepper",
                  "stack")
              .on(8),
          of("Spectrum", "Spectrum", "", "FFT", "").on(Planes.ONE),
          of(
              "Translate, whole pixels",
              "Translate",
              "dx=7 dy=3",
              "Translate...",
              "x=7 y=3 interpolation=None stack"),
          of(
              "Translate, Bilinear",
              "Translate",
              "dx=7.3 dy=3.6 interpolation=Bilinear",
              "Translate...",
              "x=7.3 y=3.6 interpolation=Bilinear stack"),
          rotation("Nearest", "None"),
          rotation("Bilinear", "Bilinear"),
          rotation("Bicubic", "Bicubic"),
          of("Rotate 90°", "Rotate", "angle=90 canvas=Fit", "Rotate 90 Degrees Right", ""),
          scaling(1.5, "Nearest", "None"),
          scaling(1.5, "Bilinear", "Bilinear"),
          scaling(0.4, "Bilinear", "Bilinear average"),
          of("Resample, Average", "Resample", "factor=2", "Bin...", "x=2 y=2 bin=Average"),
          of("Reflect left to right", "Reflect", "axis=Y", "Flip Horizontally", "stack"),
          of("Reflect top to bottom", "Reflect", "axis=X", "Flip Vertically", "stack"),
          of("Add a constant", "Arithmetic", "value=25", "Add...", "value=25 stack"),
          of(
              "Multiply by 1.3",
              "Arithmetic",
              "operation=Multiply value=1.3",
              "Multiply...",
              "value=1.3 stack"),
          of("AND a constant", "Logic", "operation=AND value=240", "AND...", "value=11110000 stack")
              .on(8, 16, 24),
          of("NOT", "Logic", "operation=NOT", "Invert", "stack"),
          withImage("Arithmetic", "Add"),
          withImage("Arithmetic", "Multiply"),
          withImage("Arithmetic", "Divide"),
          withImage("Logic", "XOR").on(8, 16, 24),
          of(
                  "Equalize",
                  "Contrast",
                  "method=Equalize",
                  "Enhance Contrast...",
                  "saturated=0 equalize process_all")
              .on(8, 16, 24),
          of("RGB to grey", "Grayscale", "method=Average", "8-bit", "").on(24),
          of("RGB to RGB Stack", "Convert Color", "to=[RGB Stack]", "RGB Stack", "").on(24),
          of("RGB to Lab", "Convert Color", "to=Lab", "Lab Stack", "").on(24).on(Planes.ONE),
          of("RGB to 256 colours", "Palette", "palette=Adaptive", "8-bit Color", "number=256")
              .on(24)
              .on(Planes.ONE),
          withFile("Open BMP", "open(\"BMP_FILE\");"),
          withFile("Save BMP", "saveAs(\"BMP\", \"BMP_FILE\");"));

  private static Equivalent of(
      String task, String name, String options, String label, String itsOptions) {
    return of(
        task, Macros.call(name, options), "run(\"%s\", \"%s\");".formatted(label, itsOptions));
  }

  private static Equivalent of(String task, String reticle, String imageJ) {
    return new Equivalent(task, reticle, imageJ, Set.copyOf(DEPTHS), Planes.ANY);
  }

  private static Equivalent disc(String name, String options, String label, int radius) {
    return of(
        label.replace("...", ", disc of radius ") + radius,
        name,
        options + " shape=Disk radius=" + radius,
        label,
        "stack radius=" + radius);
  }

  private static Equivalent ball(String name, String options, String label) {
    return of(
            label.replace("...", ""),
            name,
            options + " shape=Disk radius=2 radiusz=2",
            label,
            "x=2 y=2 z=2")
        .on(Planes.VOLUME);
  }

  private static Equivalent rotation(String interpolation, String itsName) {
    return of(
        "Rotate 30°, " + interpolation,
        "Rotate",
        "angle=30 interpolation=" + interpolation,
        "Rotate... ",
        "angle=30 stack interpolation=" + itsName);
  }

  private static Equivalent scaling(double factor, String interpolation, String itsName) {
    return of(
        "Scale by " + factor + ", " + interpolation,
        "Scale",
        "sx=" + factor + " interpolation=" + interpolation,
        "Scale...",
        "x=%1$s y=%1$s z=1 process create interpolation=%2$s".formatted(factor, itsName));
  }

  private static Equivalent withImage(String name, String operation) {
    return of(
        operation + " an image",
        Macros.call(name, "operation=" + operation + " operand=operand"),
        "imageCalculator(\"" + operation + " stack\", getImageID(), \"operand\");");
  }

  private static Equivalent withFile(String name, String imageJ) {
    return of(name, Macros.call(name, "path=[BMP_FILE]"), imageJ).on(8, 24).on(Planes.ONE);
  }

  private Equivalent on(Integer... bits) {
    return new Equivalent(task, reticle, imageJ, Set.of(bits), planes);
  }

  private Equivalent on(Planes other) {
    return new Equivalent(task, reticle, imageJ, depths, other);
  }
}
