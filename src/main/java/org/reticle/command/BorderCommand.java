package org.reticle.command;

import org.reticle.core.image.Border;
import org.scijava.plugin.Parameter;

/** A filter that reads past the image's edges. */
public abstract class BorderCommand extends FilterCommand {
  @Parameter(
      label = "Border",
      description = "What lies past the image's edges. Mirror does not repeat the edge pixel.",
      persist = false)
  private Border border = Border.REPLICATE;

  @Override
  protected final Border border() {
    return border;
  }
}
