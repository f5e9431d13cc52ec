package org.reticle.command.color;

import ij.CompositeImage;
import ij.IJ;
import ij.ImagePlus;
import ij.process.LUT;
import java.awt.Color;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.reticle.adapt.HostImage;
import org.reticle.command.Scope;
import org.reticle.core.color.ColorSpace;
import org.reticle.core.color.ConvertColor;
import org.reticle.core.image.Layout;
import org.reticle.core.image.PixelType;
import org.reticle.core.image.Position;

/** What an ImageJ image says of its colour space: a label on each channel, and how it is shown. */
final class ColorChannels {
  /** The image property that remembers 16 bits on the way through a 32-bit space. */
  private static final String DEPTH = "Reticle.depth";

  /** Parts a channel's name from the label that its plane had before. */
  private static final String SEPARATOR = ": ";

  private static final List<Color> PRIMARIES = List.of(Color.RED, Color.GREEN, Color.BLUE);

  private ColorChannels() {}

  /** The space that the labels of the current channels name, or else sRGB. */
  static ColorSpace spaceOf(HostImage image) {
    List<String> names =
        IntStream.range(0, image.pixels().layout().channels())
            .mapToObj(
                channel ->
                    label(image, image.current().withChannel(channel)).split(SEPARATOR, 2)[0])
            .toList();
    // Cyan, Magenta and Yellow are likely names for a microscope's integer channels, too.
    return Arrays.stream(ColorSpace.values())
        .filter(
            space ->
                !image.pixels().layout().type().isInteger() && space.componentNames().equals(names))
        .findFirst()
        .orElse(ColorSpace.RGB);
  }

  /** The bits of the image's integers, or of those that it was converted from. */
  static int depthOf(HostImage image) {
    PixelType type = image.pixels().layout().type();
    if (type.isInteger()) {
      return type.bits();
    }
    return image.imagePlus().map(plus -> plus.getProp(DEPTH)).filter("16"::equals).isPresent()
        ? Short.SIZE
        : Byte.SIZE;
  }

  /** Labels the converted planes, and sets how they are shown. */
  static void describe(HostImage source, HostImage result, ConvertColor conversion, Scope scope) {
    ImagePlus image = result.imagePlus().orElse(null);
    if (image == null) {
      return;
    }
    image.setProp(
        DEPTH, conversion.depth() == PixelType.UINT16 && !conversion.to().isSrgb() ? "16" : null);
    Layout from = source.pixels().joinChannels().layout();
    Layout to = result.pixels().layout();
    int count =
        conversion.to() == ColorSpace.RGB && to.format().packed()
            ? 1
            : conversion.to().componentNames().size();
    Position current = from.nearest(source.current());
    for (Position position : scope.planes(from, current)) {
      String rest = withoutName(label(source, position), conversion.from());
      int first = to.planeCount() == count ? 0 : from.indexOf(position) * count;
      for (int i = 0; i < count; i++) {
        String name = conversion.to().componentNames().get(i);
        String label = count == 1 ? rest : rest.isEmpty() ? name : name + SEPARATOR + rest;
        image.getStack().setSliceLabel(label.isEmpty() ? null : label, first + i + 1);
      }
    }
    if (image instanceof CompositeImage channels) {
      show(channels, conversion);
    }
  }

  private static void show(CompositeImage image, ConvertColor conversion) {
    ColorSpace space = conversion.to();
    boolean primaries =
        space.isSrgb() || space == ColorSpace.LINEAR_RGB || space == ColorSpace.ADOBE_RGB;
    for (int channel = 0; channel < image.getNChannels(); channel++) {
      int component = channel % space.componentNames().size();
      LUT lut = LUT.createLutFromColor(primaries ? PRIMARIES.get(component) : Color.WHITE);
      lut.min = space == ColorSpace.LAB && component > 0 ? -128 : 0;
      lut.max =
          switch (space) {
            case RGB -> PixelType.UINT8.max();
            case RGB_STACK -> conversion.depth().max();
            case LAB -> component == 0 ? 100 : 127;
            case HSI -> component == 0 ? 360 : 1;
            default -> 1;
          };
      image.setChannelLut(lut, channel + 1);
    }
    image.setMode(primaries ? IJ.COMPOSITE : IJ.GRAYSCALE);
    image.updateAndDraw();
  }

  private static String label(HostImage image, Position position) {
    int number = image.pixels().layout().indexOf(position) + 1;
    return image.imagePlus().map(plus -> plus.getStack().getSliceLabel(number)).orElse("");
  }

  private static String withoutName(String label, ColorSpace space) {
    String[] parts = label.split(SEPARATOR, 2);
    return !parts[0].equals(space.componentNames().get(0))
        ? label
        : parts.length > 1 ? parts[1] : "";
  }
}
