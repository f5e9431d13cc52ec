package org.reticle.batch;

import java.nio.file.Path;

/**
 * One image of a batch.
 *
 * @param name its path below the input folder, with "/" on every system
 * @param outputName the same of its result, below the output folder
 */
record Item(Path input, String name, String outputName) {
  long bytes() {
    return input.toFile().length();
  }
}
