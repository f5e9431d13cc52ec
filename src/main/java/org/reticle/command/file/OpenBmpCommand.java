package org.reticle.command.file;

import java.io.File;
import org.jspecify.annotations.Nullable;
import org.reticle.adapt.ImagePlusImage;
import org.reticle.adapt.bmp.BmpReader;
import org.reticle.command.Execution;
import org.reticle.command.Manual;
import org.reticle.command.ReticleCommand;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.scijava.widget.FileWidget;

@Plugin(
    type = Command.class,
    menuPath = "Plugins>Reticle>File>Reticle Open BMP...",
    description = "Opens a BMP file.",
    headless = true,
    attrs = @Attr(name = "no-legacy"))
@Manual(
    "Reads 1 to 32 bits a pixel, palettes, run lengths, bit fields, top-down rows, and "
        + "the headers of OS/2 and of Windows 3 to 5. A palette opens as 8-bit, alpha as the "
        + "fourth of four channels, and the rest as RGB. A file that is cut off, damaged or of "
        + "another kind is refused with the cause.")
public final class OpenBmpCommand extends ReticleCommand {
  @Parameter(
      label = "File",
      description = "The file to open.",
      style = FileWidget.OPEN_STYLE,
      persist = false)
  private @Nullable File path;

  @Override
  protected void execute(Execution execution) {
    execution.add(new ImagePlusImage(BmpReader.read(FilePath.of(path), execution::log)));
  }
}
