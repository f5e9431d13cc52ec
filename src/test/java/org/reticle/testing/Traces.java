package org.reticle.testing;

import ij.ImagePlus;
import ij.measure.ResultsTable;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Results as text that is equal only where the results are. */
public final class Traces {
  private Traces() {}

  public static String of(ImagePlus image) {
    if (image == null) {
      return "no image";
    }
    Object[] planes =
        IntStream.rangeClosed(1, image.getStackSize())
            .mapToObj(image.getStack()::getPixels)
            .toArray();
    return Arrays.toString(image.getDimensions())
        + (" of " + image.getBitDepth() + " bits, hash " + Arrays.deepHashCode(planes));
  }

  public static String of(ResultsTable table) {
    return table == null
        ? ""
        : IntStream.range(0, table.size())
            .mapToObj(table::getRowAsString)
            .collect(Collectors.joining("\n"));
  }
}
