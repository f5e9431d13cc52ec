package org.reticle.core.color;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.reticle.core.color.Grayscale.Method;
import org.reticle.core.image.Border;
import org.reticle.core.image.Hyperstack;
import org.reticle.core.image.Job;
import org.reticle.core.image.Layout;
import org.reticle.core.image.PixelFormat;
import org.reticle.core.image.PixelType;
import org.reticle.testing.Reference;
import org.reticle.testing.TestImages;

class GrayscaleTest {
  @ParameterizedTest
  @EnumSource(Method.class)
  void followsItsWeightsAtEveryDepth(Method method) {
    for (PixelType type : PixelType.values()) {
      Hyperstack image =
          new TestImages.Spec(40, 30, 2, PixelFormat.planar(type, 3), 0.02, 2).create();
      double white = type.isInteger() ? type.max() : 1000;
      Grayscale grayscale = new Grayscale(method, white);
      assertEquals(PixelFormat.gray(type), grayscale.resultLayout(image.layout()).format());
      Reference.check(
          grayscale,
          image,
          Border.ZERO,
          4e-7 * white,
          at ->
              white
                  * gray(
                      method,
                      at.value() / white,
                      at.component(1).value() / white,
                      at.component(2).value() / white));
    }
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void keepsEveryGrey(Method method) {
    for (PixelType type : PixelType.values()) {
      Layout layout =
          new Layout(1 << Math.min(16, type.bits()), 1, 1, 1, 1, PixelFormat.planar(type, 3));
      TestImages.Formula ramp = (x, y, z) -> type.isInteger() ? type.min() + x : x / 7e4;
      Hyperstack image = TestImages.of(layout, ramp);
      Reference.assertPixels(
          new Grayscale(method, WhiteLevel.of(image, Job.standard())).applyTo(image),
          0,
          at -> ramp.at(at.x(), 0, 0));
    }
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void bytesAreRoundedExactlyWithTiesUp(Method method) {
    Hyperstack image = Colors.sample(50_000);
    Reference.assertPixels(
        new Grayscale(method, 255).applyTo(image),
        0,
        at -> {
          double[] rgb = Colors.at(image, at.x());
          return Math.floor(
              255 * gray(method, rgb[0] / 255, rgb[1] / 255, rgb[2] / 255) + 0.5 + 1e-9);
        });
  }

  @Test
  void theWhiteOfFloatsFollowsTheirScale() {
    assertEquals(1, WhiteLevel.of(Colors.floats(0, 1.1f, Float.NaN), Job.standard()));
    assertEquals(255, WhiteLevel.of(Colors.floats(3, 270, 0), Job.standard()));
    assertEquals(65_535, WhiteLevel.of(Colors.floats(0, 0, 4000), Job.standard()));
    assertEquals(1e6, WhiteLevel.of(Colors.floats(1e6f, 0, 0), Job.standard()));
  }

  private static double gray(Method method, double r, double g, double b) {
    return switch (method) {
      case LUMINANCE ->
          Colors.encode(gray(Method.LINEAR, Colors.decode(r), Colors.decode(g), Colors.decode(b)));
      case LUMA -> 0.309 * r + 0.609 * g + 0.082 * b;
      case LINEAR -> 0.2125 * r + 0.7154 * g + 0.0721 * b;
      case AVERAGE -> (r + g + b) / 3;
    };
  }
}
