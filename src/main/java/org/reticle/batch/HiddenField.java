package org.reticle.batch;

import ij.IJ;
import java.lang.reflect.Field;
import org.jspecify.annotations.Nullable;
import org.reticle.core.image.RefusalException;

/** A static field of ImageJ's that has no setter, or only one with side effects. */
final class HiddenField {
  private final Field field;

  HiddenField(Class<?> owner, String name) {
    try {
      field = owner.getDeclaredField(name);
    } catch (NoSuchFieldException e) {
      throw new RefusalException(
          "a batch cannot run in ImageJ " + IJ.getFullVersion() + ", which has no " + name, e);
    }
    field.setAccessible(true);
  }

  void set(@Nullable Object value) {
    try {
      field.set(null, value);
    } catch (IllegalAccessException e) {
      throw new LinkageError(field.toString(), e);
    }
  }

  /** Something that puts the present value back. */
  Runnable remember() {
    try {
      Object value = field.get(null);
      return () -> set(value);
    } catch (IllegalAccessException e) {
      throw new LinkageError(field.toString(), e);
    }
  }
}
