package org.reticle.command.file;

import java.io.File;
import org.jspecify.annotations.Nullable;
import org.reticle.adapt.HostImage;
import org.reticle.adapt.bmp.BmpWriter;
import org.reticle.command.Execution;
import org.reticle.command.ImageCommand;
import org.reticle.command.Manual;
import org.reticle.command.Unset;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.scijava.widget.FileWidget;

@Plugin(
    type = Command.class,
    menuPath = "Plugins>Reticle>File>Reticle Save BMP...",
    description = "Saves the current plane as a BMP file.",
    headless = true,
    attrs = @Attr(name = "no-legacy"))
@Manual(
    "Takes 8-bit values with their LUT, indexed colour, RGB, or three or four 8-bit "
        + "channels, of which the fourth is alpha. It saves without loss, and refuses an image "
        + "that does not fit the depth. A failed save leaves an older file whole.")
public final class SaveBmpCommand extends ImageCommand {
  @Parameter(
      label = "File",
      description = "The file to write; an older one is replaced.",
      style = FileWidget.SAVE_STYLE,
      persist = false)
  private @Nullable File path;

  @Unset("by the image")
  @Parameter(
      label = "Depth (bits a pixel)",
      description =
          "1, 4, 8, 24 or 32. Unset, it is 8 for an 8-bit image, 24 for colour and 32 with "
              + "alpha.",
      min = "1",
      max = "32",
      required = false,
      persist = false)
  private @Nullable Integer depth;

  @Override
  protected void execute(HostImage source, Execution execution) {
    int bits = depth != null ? depth : BmpWriter.naturalDepth(source);
    BmpWriter.write(source, FilePath.of(path), bits, execution.job());
  }
}
