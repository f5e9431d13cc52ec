package org.reticle.command;

import java.util.List;
import org.reticle.adapt.HostImage;
import org.reticle.core.image.Hyperstack;
import org.reticle.core.image.Layout;
import org.reticle.core.image.Operation;
import org.reticle.core.image.PixelType;
import org.reticle.core.image.Position;
import org.reticle.core.image.RefusalException;
import org.reticle.core.image.Runner;

/** One operation on one host image, and the places where its result can go. */
record Filtering(
    HostImage host,
    Operation operation,
    Runner runner,
    Scope scope,
    boolean unrounded,
    boolean joinsChannels,
    boolean keepsScale) {

  Filtering {
    Layout layout = host.pixels().layout();
    if (runner.region().boundsIn(layout.width(), layout.height()).area() == 0) {
      throw new RefusalException("the selection lies outside the image");
    }
  }

  boolean fitsInPlace() {
    return host.isEditable() && resultLayout().equals(source().layout());
  }

  void inPlace() {
    List<Position> planes = planes();
    List<Position> changed =
        !joinsChannels
            ? planes
            : host.pixels().layout().positions().stream()
                .filter(at -> scope == Scope.ALL_PLANES || at.withChannel(0).equals(current()))
                .toList();
    host.edit(
        changed,
        runner.job(),
        (before, after) -> runner.run(operation, view(before), view(after), planes));
  }

  /** All planes, or the current plane alone. */
  HostImage intoNewImage(String title) {
    Layout layout = unrounded ? resultLayout().withType(PixelType.FLOAT32) : resultLayout();
    return scope == Scope.ALL_PLANES
        ? derive(title, layout, Position.FIRST, planes())
        : derive(title, layout.withPlanes(1, 1, 1), current(), planes());
  }

  HostImage forDisplay() {
    Position first = current().withChannel(0);
    Layout layout = resultLayout().withPlanes(resultLayout().channels(), 1, 1);
    return derive(
        "Preview",
        layout,
        first,
        planes().stream().filter(at -> at.withChannel(0).equals(first)).toList());
  }

  /** A new image that holds the part of the result from {@code origin} on. */
  private HostImage derive(String title, Layout layout, Position origin, List<Position> planes) {
    Hyperstack source = source();
    boolean sameScale = keepsScale && resultLayout().format().equals(source.layout().format());
    boolean alike =
        layout.width() == source.layout().width()
            && layout.height() == source.layout().height()
            && layout.components() == source.layout().components();
    boolean startsAsCopy =
        runner.isPartial(source.layout(), layout) || (alike && planes.size() < layout.planeCount());
    return host.derive(
        new HostImage.Derivation(title, layout, origin, sameScale),
        part -> {
          if (startsAsCopy) {
            shifted(source, layout.withFormat(source.layout().format()), origin, 1)
                .copyTo(part, runner.job().silent());
          }
          Layout whole = resultLayout().withFormat(layout.format());
          runner.run(operation, source, shifted(part, whole, origin, -1), planes);
        });
  }

  private static Hyperstack shifted(Hyperstack image, Layout layout, Position by, int sign) {
    return new Hyperstack(
        layout,
        image.voxelSize(),
        (at, component) ->
            image.plane(
                new Position(
                    at.channel() + sign * by.channel(),
                    at.slice() + sign * by.slice(),
                    at.frame() + sign * by.frame()),
                component));
  }

  private Hyperstack view(Hyperstack image) {
    return joinsChannels ? image.joinChannels() : image;
  }

  private Hyperstack source() {
    return view(host.pixels());
  }

  private Layout resultLayout() {
    return operation.resultLayout(source().layout());
  }

  private Position current() {
    return source().layout().channels() == 1 ? host.current().withChannel(0) : host.current();
  }

  private List<Position> planes() {
    return scope.planes(source().layout(), current());
  }
}
