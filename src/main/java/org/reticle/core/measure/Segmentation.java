package org.reticle.core.measure;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.reticle.core.image.Position;
import org.reticle.core.image.RefusalException;
import org.reticle.core.image.Region;
import org.reticle.core.image.ValueRange;

/** How a plane is divided into regions. */
public sealed interface Segmentation {
  /** Which pixels touch. */
  enum Connectivity {
    /** Those that share an edge or a corner. */
    EIGHT("8"),
    /** Those that share an edge. */
    FOUR("4");

    private final String label;

    Connectivity(String label) {
      this.label = label;
    }

    @Override
    public String toString() {
      return label;
    }
  }

  /**
   * Connected groups of object pixels, numbered in the order in which a scan by rows meets them,
   * and on through the planes.
   *
   * @param threshold the values of the objects, both ends included, in a grey image; without one,
   *     all but 0 and NaN
   * @param within the pixels to look at
   */
  record Components(Connectivity connectivity, Optional<ValueRange> threshold, Region within)
      implements Segmentation {

    public Components {
      if (threshold.filter(range -> !(range.min() <= range.max())).isPresent()) {
        throw new RefusalException("the threshold's lower level must not be above its upper one");
      }
    }

    /** The components of all non-zero pixels. */
    public Components(Connectivity connectivity) {
      this(connectivity, Optional.empty(), Region.ALL);
    }
  }

  /**
   * A region for each whole number but 0, whether its pixels touch or not. NaN is background too.
   * An RGB pixel's label is 65,536·red + 256·green + blue.
   */
  record Labels(Region within) implements Segmentation {}

  /** Regions that are given, and may overlap. One that misses the image is left out. */
  record Selections(List<Selection> selections) implements Segmentation {
    public Selections {
      selections = List.copyOf(selections);
    }
  }

  /** A given region, and the planes that it lies on. */
  record Selection(long number, Region region, Predicate<Position> planes) {}
}
