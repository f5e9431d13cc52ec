package org.reticle.bench;

import static org.junit.jupiter.api.Assertions.assertEquals;

import ij.process.ImageProcessor;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.opencv.core.Mat;
import org.opencv.imgproc.Imgproc;
import org.reticle.core.measure.Kimia;
import org.reticle.core.measure.Silhouettes;
import org.reticle.testing.Macros;

class OpenCvMomentsTest {
  @Test
  void huAgreesOnEveryKimiaShape() {
    for (Kimia shape :
        Stream.of(Kimia.set99(), Kimia.set216(), Kimia.set1070()).flatMap(List::stream).toList()) {
      ImageProcessor mask = Macros.imagePlus("mask", shape.mask()).getProcessor();
      Mat pixels = Trials.toMat(mask);
      Mat theirs = new Mat();
      Imgproc.HuMoments(Imgproc.moments(pixels, true), theirs);
      double[] ours = Silhouettes.moments(shape.mask()).hu();
      for (int i = 0; i < ours.length; i++) {
        double expected = theirs.get(i, 0)[0];
        assertEquals(expected, ours[i], 1e-9 * Math.abs(expected), shape.name() + ", Hu" + (i + 1));
      }
    }
  }
}
