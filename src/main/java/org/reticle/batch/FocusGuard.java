package org.reticle.batch;

import ij.IJ;
import ij.WindowManager;
import ij.gui.ImageWindow;
import ij.plugin.frame.PlugInDialog;
import ij.plugin.frame.PlugInFrame;
import ij.text.TextWindow;
import java.awt.AWTEvent;
import java.awt.Dialog;
import java.awt.EventQueue;
import java.awt.Frame;
import java.awt.Toolkit;
import java.awt.Window;
import java.awt.event.AWTEventListener;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import javax.swing.Timer;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the keyboard focus off ImageJ's windows until it is closed. ImageJ takes the window that
 * has the focus for the active image or table, and focus events come late and from any click: a
 * macro would go on in another window than it chose. While a dialog asks, the user may choose.
 */
final class FocusGuard implements AutoCloseable {
  private static final int TICK_MILLIS = 5;

  private final Set<Window> guarded =
      Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));
  private final AWTEventListener newWindows = event -> admit(event.getSource());
  private final Timer timer = new Timer(TICK_MILLIS, event -> tick());
  private @Nullable Window awaited;
  private volatile boolean open;

  FocusGuard() {
    // The thread that shows a window reports it at once, before the window can get the focus.
    Toolkit.getDefaultToolkit().addAWTEventListener(newWindows, AWTEvent.HIERARCHY_EVENT_MASK);
    Stream.of(Window.getWindows()).forEach(this::admit);
    timer.start();
    if (IJ.getInstance() != null) {
      // The main window hears Esc.
      IJ.getInstance().toFront();
    }
    if (!EventQueue.isDispatchThread()) {
      // An event that is being dispatched has passed the guard.
      CompletableFuture.runAsync(() -> {}, EventQueue::invokeLater).join();
    }
  }

  /** Without a focus event, ImageJ would wait a second for the window that a macro selects. */
  static void select(String title) {
    Window window = WindowManager.getWindow(title);
    if (window instanceof Dialog) {
      WindowManager.setWindow(window);
    } else if (window instanceof Frame frame && !(window instanceof ImageWindow)) {
      // Only this overload knows of tables.
      WindowManager.setWindow(frame);
    }
  }

  @Override
  public synchronized void close() {
    timer.stop();
    Toolkit.getDefaultToolkit().removeAWTEventListener(newWindows);
    setOpen(true);
  }

  private void admit(Object source) {
    if (source instanceof Window window && swaysImageJ(window)) {
      if (window.getFocusableWindowState() && guarded.add(window)) {
        window.setFocusableWindowState(open);
      }
      if (window instanceof ImageWindow image && image.getImagePlus() != null) {
        // Or it would wait two seconds for a new one.
        image.getImagePlus().setActivated();
      }
    }
  }

  private synchronized void tick() {
    if (!timer.isRunning()) {
      return;
    }
    setOpen(
        Stream.of(Window.getWindows())
            .anyMatch(it -> it instanceof Dialog && it.isShowing() && !swaysImageJ(it)));
    // An image in front that stays inactive is one that a macro has selected, and waits for.
    Window front = WindowManager.getActiveWindow();
    if (front instanceof ImageWindow image && image != WindowManager.getCurrentWindow()) {
      if (image == awaited) {
        WindowManager.setCurrentWindow(image);
      }
      awaited = image;
    } else {
      awaited = null;
    }
  }

  private void setOpen(boolean now) {
    if (open != now) {
      open = now;
      List.copyOf(guarded).forEach(window -> window.setFocusableWindowState(now));
    }
  }

  private static boolean swaysImageJ(Window window) {
    return window instanceof ImageWindow
        || window instanceof PlugInFrame
        || window instanceof PlugInDialog
        || (window instanceof TextWindow text && !text.getTitle().equals("Log"));
  }
}
