package org.reticle.product;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BatchWindowIT {
  @Test
  void aBatchFromTheMenuOpensNoDialogAndLeavesTheUsersWorkAlone(@TempDir Path folder)
      throws Exception {
    Launch.onScreen(
            folder,
            Launch.java(
                Launch.JAVA,
                folder,
                List.of(Launch.JAR, Launch.TEST_CLASSES),
                BatchByHand.class.getName(),
                Launch.TARGET.resolve("screenshots").toString(),
                folder.toString()))
        .succeeded();
  }
}
