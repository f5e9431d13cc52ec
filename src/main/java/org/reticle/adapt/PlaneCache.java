package org.reticle.adapt;

import java.lang.reflect.Array;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntFunction;

/**
 * The most recently used pixel arrays of a stack whose planes are costly to get. Planes are loaded
 * one at a time, since virtual stacks are not written for threads.
 */
final class PlaneCache implements IntFunction<Object> {
  /** At four bytes a pixel, a quarter of the heap. */
  private static final long MOST_PIXELS = Runtime.getRuntime().maxMemory() / 16;

  private final IntFunction<Object> loader;
  private final Map<Integer, Object> recent = new LinkedHashMap<>(16, 0.75f, true);

  PlaneCache(IntFunction<Object> loader) {
    this.loader = loader;
  }

  @Override
  public synchronized Object apply(int index) {
    Object array = recent.computeIfAbsent(index, loader::apply);
    if (recent.size() > Math.max(1, MOST_PIXELS / Array.getLength(array))) {
      recent.remove(recent.keySet().iterator().next());
    }
    return array;
  }
}
