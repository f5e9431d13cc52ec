package org.reticle.command.frequency;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.reticle.adapt.ImageInput;
import org.reticle.command.BorderCommand;
import org.reticle.command.OnlyIf;
import org.reticle.core.frequency.Psf;
import org.reticle.core.image.RefusalException;
import org.scijava.plugin.Parameter;

/** A command that takes a point spread function. */
public abstract class PsfCommand extends BorderCommand {
  /** Where the point spread function comes from. */
  public enum Shape {
    GAUSSIAN("Gaussian", "Size is the standard deviation."),
    DISK("Disk", "Size is the radius."),
    MOTION("Motion", "Size is the length."),
    IMAGE("Image", "The PSF's centre is at (width/2, height/2, slices/2), rounded down.");

    private final String label;
    private final String meaning;

    Shape(String label, String meaning) {
      this.label = label;
      this.meaning = meaning;
    }

    @Override
    public String toString() {
      return label;
    }
  }

  private static final String LIMIT = "" + Psf.MAX_SIZE;

  @Parameter(
      label = "PSF",
      description = "The point spread function, which is scaled to sum to 1.",
      persist = false)
  private Shape psf = Shape.GAUSSIAN;

  @OnlyIf(
      key = "psf",
      is = {"Gaussian", "Disk", "Motion"})
  @Parameter(
      label = "Size (pixels)",
      description = "The Gaussian's standard deviation, the disk's radius or the motion's length.",
      min = "0",
      max = LIMIT,
      persist = false)
  private double size = 2;

  @OnlyIf(key = "psf", is = "Gaussian")
  @Parameter(
      label = "Size in z (slices)",
      description = "The Gaussian's standard deviation along z; 0 works plane by plane.",
      min = "0",
      max = LIMIT,
      persist = false)
  private double sizez = 0;

  @OnlyIf(key = "psf", is = "Motion")
  @Parameter(
      label = "Angle (degrees)",
      description = "The motion's direction, clockwise from the x axis.",
      persist = false)
  private double angle = 0;

  @OnlyIf(key = "psf", is = "Image")
  @Parameter(
      label = "PSF image",
      description =
          "A grey image or, to work in 3D, a stack, with the image's pixel size and no background or"
              + " negative value. Its centre is at (width/2, height/2, slices/2), rounded down.",
      required = false,
      persist = false)
  private @Nullable ImageInput psfimage;

  protected final Psf psf() {
    if ((psf == Shape.IMAGE) != (psfimage != null)) {
      throw new RefusalException("psf=Image and psfimage, the title of the PSF, go together");
    }
    return switch (psf) {
      case GAUSSIAN -> Psf.gaussian(size, sizez);
      case DISK -> Psf.disk(size);
      case MOTION -> Psf.motion(size, angle);
      case IMAGE -> Psf.of(Objects.requireNonNull(psfimage).open().pixels());
    };
  }

  @Override
  public final String hint() {
    return psf.meaning;
  }
}
