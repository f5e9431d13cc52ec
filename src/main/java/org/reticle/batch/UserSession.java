package org.reticle.batch;

import ij.IJ;
import ij.ImagePlus;
import ij.Prefs;
import ij.Undo;
import ij.WindowManager;
import ij.gui.ImageWindow;
import ij.macro.Interpreter;
import ij.measure.ResultsTable;
import ij.plugin.filter.Analyzer;
import ij.plugin.frame.RoiManager;
import ij.text.TextWindow;
import java.awt.GraphicsEnvironment;
import java.awt.Window;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Hides the user's images, tables, selections and calling macro from ImageJ until it is closed.
 * Otherwise a batch's macro could close them, or find one of them by its own image's title.
 */
final class UserSession implements AutoCloseable {
  private final Deque<Runnable> toRestore = new ArrayDeque<>();
  private final List<Runnable> settings = new ArrayList<>();
  private final HiddenField runningMacro = new HiddenField(Interpreter.class, "instance");

  UserSession() {
    try {
      setAside();
      clear();
    } catch (RuntimeException e) {
      toRestore.forEach(Runnable::run);
      throw e;
    }
  }

  private void setAside() {
    if (!GraphicsEnvironment.isHeadless()) {
      toRestore.push(new FocusGuard()::close);
    }
    ImagePlus active = WindowManager.getTempCurrentImage();
    toRestore.push(() -> WindowManager.setTempCurrentImage(active));
    hideWindows();
    hide(runningMacro);
    for (String name : List.of("imageTable", "imageActivations")) {
      hide(new HiddenField(Interpreter.class, name));
    }
    hide(new HiddenField(IJ.class, "macroInterpreter"));
    hide(new HiddenField(IJ.class, "textPanel"));
    if (IJ.getInstance() != null) {
      hide(new HiddenField(RoiManager.class, "instance"));
    }
    toRestore.push(new HiddenField(Interpreter.class, "batchMode").remember());
    toRestore.push(new HiddenField(IJ.class, "macroRunning").remember());
    for (String name : List.of("systemRT", "unsavedMeasurements")) {
      toRestore.push(new HiddenField(Analyzer.class, name).remember());
    }
    for (String name :
        List.of(
            "systemMeasurements",
            "precision",
            "redirectTarget",
            "redirectTitle",
            "redirectImage")) {
      settings.add(new HiddenField(Analyzer.class, name).remember());
    }
    settings.add(new HiddenField(ImagePlus.class, "globalCalibration").remember());
    settings.add(new HiddenField(Prefs.class, "blackBackground").remember());
  }

  /** Closes what a macro left open, and undoes its settings, so that no file sways the next. */
  void clear() {
    runningMacro.set(null);
    Interpreter.batchMode = true;
    for (Window window : windows()) {
      if (window instanceof ImageWindow image) {
        image.getImagePlus().changes = false;
        image.close();
      } else if (window instanceof RoiManager manager) {
        manager.close();
      } else if (window instanceof TextWindow table) {
        // Results too: its window would keep this file's table for the next one.
        table.close(false);
      }
    }
    for (int id : Interpreter.getBatchModeImageIDs()) {
      Interpreter.removeBatchModeImage(Interpreter.getBatchModeImage(id));
    }
    WindowManager.setTempCurrentImage(null);
    Undo.reset();
    settings.forEach(Runnable::run);
    Analyzer.setResultsTable(new ResultsTable());
  }

  @Override
  public void close() {
    try {
      clear();
    } finally {
      toRestore.forEach(Runnable::run);
    }
  }

  private void hide(HiddenField field) {
    toRestore.push(field.remember());
    field.set(null);
  }

  private void hideWindows() {
    ImageWindow current = WindowManager.getCurrentWindow();
    List<Window> windows = windows();
    for (Window window : windows) {
      window.setEnabled(false);
      WindowManager.removeWindow(window);
    }
    toRestore.push(
        () -> {
          for (Window window : windows) {
            WindowManager.addWindow(window);
            window.setEnabled(true);
          }
          WindowManager.setCurrentWindow(current);
        });
  }

  /** The windows of images, of tables and of the ROI Manager. */
  private static List<Window> windows() {
    int[] ids = WindowManager.getIDList();
    Stream<Window> images =
        IntStream.of(ids == null ? new int[0] : ids)
            .<Window>mapToObj(id -> WindowManager.getImage(id).getWindow())
            .filter(Objects::nonNull);
    Stream<Window> others =
        Stream.of(WindowManager.getAllNonImageWindows())
            .filter(
                window ->
                    window instanceof RoiManager
                        || (window instanceof TextWindow text && !text.getTitle().equals("Log")));
    return Stream.concat(images, others).toList();
  }
}
