package org.reticle.adapt;

import ij.ImagePlus;
import ij.WindowManager;
import java.util.function.Supplier;
import net.imglib2.RandomAccessibleInterval;
import org.reticle.core.image.RefusalException;

/**
 * A command's parameter that is an image. SciJava converts a script's value by these constructors,
 * so no converter has to be registered. It would swallow their exceptions: checks wait for {@link
 * #open}.
 */
public final class ImageInput {
  private final String title;
  private final Supplier<HostImage> opener;

  public ImageInput(ImagePlus image) {
    title = image.getTitle();
    opener = () -> new ImagePlusImage(image);
  }

  public ImageInput(RandomAccessibleInterval<?> image) {
    title = ImgLibImage.TITLE;
    opener = () -> new ImgLibImage(image);
  }

  /** The open image of this title. */
  public ImageInput(String title) {
    this.title = title;
    opener = () -> new ImagePlusImage(find(title));
  }

  public HostImage open() {
    return opener.get();
  }

  @Override
  public String toString() {
    return title;
  }

  private static ImagePlus find(String title) {
    ImagePlus image = WindowManager.getImage(title);
    if (image == null) {
      throw new RefusalException(
          "no open image has the title \""
              + title
              + "\"; open are: "
              + String.join(", ", WindowManager.getImageTitles()));
    }
    return image;
  }
}
