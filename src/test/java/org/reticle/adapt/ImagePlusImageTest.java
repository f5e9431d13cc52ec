package org.reticle.adapt;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.reticle.testing.Reference.assertSamePixels;

import ij.ImagePlus;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.reticle.core.filter.Gaussian;
import org.reticle.core.image.Hyperstack;
import org.reticle.core.image.Job;
import org.reticle.core.image.PixelFormat;
import org.reticle.core.image.Runner;
import org.reticle.testing.Macros;
import org.reticle.testing.TestImages;

class ImagePlusImageTest {
  @Test
  void aCancelledEditLeavesEveryPlaneAsItWas() {
    Hyperstack original = new TestImages.Spec(64, 64, 12, PixelFormat.RGB, 0, 2).create();
    ImagePlus image = Macros.imagePlus("a", original);
    AtomicBoolean halfDone = new AtomicBoolean();
    Job job =
        Job.standard()
            .withThreads(2)
            .withProgress(share -> halfDone.compareAndSet(false, share > 0.5))
            .withCancellation(halfDone::get);
    Runner runner = Runner.standard().with(job);
    assertThrows(
        CancellationException.class,
        () ->
            new ImagePlusImage(image)
                .edit(
                    original.layout().positions(),
                    job,
                    (before, after) ->
                        runner.run(
                            new Gaussian(2, 2, 0), before, after, original.layout().positions())));
    assertSamePixels(original, Macros.pixels(image), 0);
    assertFalse(image.changes);
  }
}
