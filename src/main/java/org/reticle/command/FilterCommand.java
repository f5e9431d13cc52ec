package org.reticle.command;

import java.io.File;
import org.jspecify.annotations.Nullable;
import org.reticle.adapt.HostImage;
import org.reticle.adapt.ImagePlusImage;
import org.reticle.core.image.Border;
import org.reticle.core.image.Job;
import org.reticle.core.image.Operation;
import org.reticle.core.image.RefusalException;
import org.reticle.core.image.Region;
import org.reticle.core.image.Runner;
import org.scijava.plugin.Parameter;
import org.scijava.widget.FileWidget;

/** A command that applies one {@link Operation}, in place, into a new image or into a file. */
public abstract class FilterCommand extends ImageCommand {
  @Parameter(
      label = "Output",
      description =
          "New 32-bit leaves the values unrounded. A result of another size or type is always new,"
              + " as is that of a virtual stack. File streams the result to a TIFF, also where it"
              + " is larger than memory, and opens that.",
      persist = false)
  private Output output = Output.IN_PLACE;

  @OnlyIf(key = "output", is = "File")
  @Unset("no file")
  @Parameter(
      label = "TIFF file",
      description = "It is written whole or not at all, and replaces an older file.",
      style = FileWidget.SAVE_STYLE,
      required = false,
      persist = false)
  private @Nullable File path;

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

  /** Whether the operation reads a second image that is not in memory. */
  protected boolean mayFailMidway() {
    return false;
  }

  /** Adjusts the metadata of the result, which is the source itself after a change in place. */
  protected void finish(HostImage source, HostImage result, Execution execution) {}

  /** Reports what the run has counted. It follows {@link #finish}, once a file is whole too. */
  protected void report(HostImage result, Execution execution) {}

  protected final Scope scope() {
    return scope;
  }

  @Override
  protected final void execute(HostImage source, Execution execution) {
    if ((output == Output.FILE) != (path != null)) {
      throw new RefusalException(
          path == null
              ? "path is missing; output=File needs the TIFF file to write"
              : "path is only for output=File, but output is " + output);
    }
    Filtering filtering = filtering(source, execution);
    if (path != null) {
      HostImage saved = filtering.intoFile(path, result -> finish(source, result, execution));
      report(saved, execution);
      execution.add(saved);
    } else if (output == Output.IN_PLACE && allowsInPlace() && filtering.fitsInPlace()) {
      filtering.inPlace(mayFailMidway());
      if (!keepsScale() && source instanceof ImagePlusImage image) {
        image.resetDisplayRange(execution.job().threads());
      }
      finish(source, source, execution);
      report(source, execution);
    } else {
      HostImage result = filtering.intoNewImage(resultTitle(source));
      finish(source, result, execution);
      report(result, execution);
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
