package org.reticle.core.measure;

import ij.process.ImageProcessor;
import imagingbook.core.resource.ImageResource;
import imagingbook.sampleimages.kimia.Kimia1070;
import imagingbook.sampleimages.kimia.Kimia216;
import imagingbook.sampleimages.kimia.Kimia99;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.reticle.core.image.Hyperstack;
import org.reticle.core.image.PixelType;
import org.reticle.testing.TestImages;

/**
 * A silhouette of the sets of Sebastian, Klein and Kimia, as imagingbook distributes them.
 *
 * @param kind its class: the letters that its name starts with, merged where one class has several
 */
public record Kimia(String name, String kind, Hyperstack mask) {
  private static final Map<String, String> KINDS =
      Map.of(
          "fish", "(?!flat).*(fish|shark|herring|mullet|sandtiger).*",
          "rabbit", ".*(bunny|rabbit|cottontail).*",
          "plane", "(f1[56]|fa18|c12|d4|mig|bomber|harrier|phantom|skyhawk).*",
          "hand", "(ct)?hand.*",
          "greeble", "[fm]gen.*");

  /** Kimia-99 has these in one class, while Kimia-1070 keeps them apart. */
  private static final String QUADRUPEDS = "calf|cat|cow|dog|donkey|fox";

  public static List<Kimia> set216() {
    return load(Kimia216.values());
  }

  public static List<Kimia> set99() {
    return load(Kimia99.values()).stream()
        .map(s -> s.kind.matches(QUADRUPEDS) ? new Kimia(s.name, "quadruped", s.mask) : s)
        .toList();
  }

  public static List<Kimia> set1070() {
    return load(Kimia1070.values());
  }

  private static List<Kimia> load(ImageResource[] files) {
    return Arrays.stream(files).map(Kimia::load).toList();
  }

  private static Kimia load(ImageResource file) {
    ImageProcessor pixels = file.getImagePlus().getProcessor();
    String name = file.toString().toLowerCase(Locale.ROOT);
    String kind =
        KINDS.entrySet().stream()
            .filter(entry -> name.matches(entry.getValue()))
            .map(Map.Entry::getKey)
            .findAny()
            .orElse(name.replaceAll("[^a-z].*", ""));
    return new Kimia(
        name,
        kind,
        TestImages.of(
            pixels.getWidth(),
            pixels.getHeight(),
            PixelType.UINT8,
            (x, y, z) -> pixels.get(x, y) == 0 ? 0 : 1));
  }
}
