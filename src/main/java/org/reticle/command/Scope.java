package org.reticle.command;

import java.util.List;
import org.reticle.core.image.Layout;
import org.reticle.core.image.Position;

/** Which planes a command works on. */
public enum Scope {
  ALL_PLANES("All planes"),
  CURRENT_PLANE("Current plane");

  private final String label;

  Scope(String label) {
    this.label = label;
  }

  public List<Position> planes(Layout layout, Position current) {
    return this == ALL_PLANES ? layout.positions() : List.of(current);
  }

  @Override
  public String toString() {
    return label;
  }
}
