package org.reticle.command;

import ij.ImagePlus;
import org.reticle.adapt.HostImage;
import org.reticle.core.image.Border;
import org.reticle.core.image.Job;
import org.reticle.core.image.Operation;
import org.reticle.core.image.Region;
import org.reticle.core.image.Runner;
import org.scijava.plugin.Parameter;

/** A command that applies one {@link Operation}, in place or into a new image. */
public abstract class FilterCommand extends ImageCommand {
  @Parameter(
      label = "Output",
      description =
          "New 32-bit leaves the values unrounded. A result of another size or type is always new.",
      persist = false)
  private Output output = Output.IN_PLACE;

  @Parameter(label = "Apply to", description = "The planes to process.", persist = false)
  private Scope scope = Scope.ALL_PLANES;

  /** The operation for this image. It may study the image first, and add tables and notes. */
  protected abstract Operation operation(HostImage source, Execution execution);

  protected Border border() {
    return Border.REPLICATE;
  }

  /** The pixels to change. */
  protected Region region(HostImage source) {
    return source.region();
  }

  /** Whether the operation sees the channels of a grey image as the components of one colour. */
  protected boolean joinsChannels() {
    return false;
  }

  /** Whether the result's values mean what the source's do, so that its display range holds. */
  public boolean keepsScale() {
    return true;
  }

  /** Whether the result may overwrite a source of its own layout. */
  protected boolean allowsInPlace() {
    return true;
  }

  /** Adjusts the metadata of the result, which is the source itself after a change in place. */
  protected void finish(HostImage source, HostImage result, Execution execution) {}

  protected final Scope scope() {
    return scope;
  }

  @Override
  protected final void execute(HostImage source, Execution execution) {
    Filtering filtering = filtering(source, execution);
    if (output == Output.IN_PLACE && allowsInPlace() && filtering.fitsInPlace()) {
      filtering.inPlace();
      if (!keepsScale()) {
        source.imagePlus().ifPresent(ImagePlus::resetDisplayRange);
      }
      finish(source, source, execution);
    } else {
      HostImage result = filtering.intoNewImage(resultTitle(source));
      finish(source, result, execution);
      execution.add(result);
    }
  }

  /** The result for every channel of the plane on display, as a new image. */
  public final HostImage preview(HostImage source, Job job) {
    checkOptions();
    Execution unshown = new Execution(job);
    HostImage result = filtering(source, unshown).forDisplay();
    finish(source, result, unshown);
    return result;
  }

  private Filtering filtering(HostImage source, Execution execution) {
    return new Filtering(
        source,
        operation(source, execution),
        new Runner(border(), region(source), execution.job()),
        scope,
        output == Output.NEW_32_BIT,
        joinsChannels(),
        keepsScale());
  }
}
