package org.reticle.batch;

import ij.IJ;
import ij.Macro;
import ij.WindowManager;
import ij.macro.Debugger;
import ij.macro.Interpreter;
import ij.text.TextWindow;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One run of a macro that stops at its first error and keeps the cause, where ImageJ would show a
 * dialog or carry on. It needs no patched ImageJ.
 */
final class WatchedMacro extends Interpreter implements Debugger {
  /** ImageJ hands its error messages to the interpreter in this field, and then shows none. */
  private static final HiddenField ERROR_LISTENER = new HiddenField(IJ.class, "macroInterpreter");

  private static final String ARGUMENT = "reticleArgument";

  /** A string, a comment, or else the start of a call that is to be watched. */
  private static final Pattern WATCHED_CALL =
      Pattern.compile(
          "\"(?:\\\\.|[^\"\\\\\n])*+\"|'(?:\\\\.|[^'\\\\\n])*+'|//.*|(?s:/\\*.*?\\*/)"
              + "|(?<![\\w.])(exit|selectWindow)\\s*\\((?!\\s*\\))");

  /**
   * A macro in which two calls go through added last lines, where their argument can be read: an
   * exit with a message, which would open a dialog, and the selection of a window.
   */
  record Text(String code, int ownLines) {
    static Text of(String macro) {
      // The empty string makes any argument text, as the built-in functions do.
      String code =
          WATCHED_CALL
              .matcher(macro)
              .replaceAll(found -> found.group(1) == null ? "$0" : "reticle_$1(\"\"+");
      // The empty block is a statement, before which the last one is checked like any other.
      String added =
          "\n{}\nfunction reticle_exit(%1$s) {exit;}"
              + "\nfunction reticle_selectWindow(%1$s) {selectWindow(%1$s);}";
      return new Text(code + added.formatted(ARGUMENT), code.split("\n", -1).length);
    }

    int exitLine() {
      return ownLines + 2;
    }

    int selectLine() {
      return ownLines + 3;
    }
  }

  private final Text text;
  private @Nullable String cause;
  private int lastOwnLine;
  private boolean running;
  private volatile boolean interrupted;

  WatchedMacro(Text text) {
    this.text = text;
    // Reading the last error forgets it.
    IJ.getErrorMessage();
    listen();
  }

  void execute(String argument) {
    setDebugger(this);
    running = true;
    try {
      run(text.code, argument);
    } catch (RuntimeException e) {
      if (!Macro.MACRO_CANCELED.equals(e.getMessage())) {
        throw e;
      }
      // ImageJ ends a macro with this exception both on purpose and not; exit tidies up first.
      if (cause == null && Interpreter.getInstance() == this) {
        cause = "the macro was aborted" + line();
      }
    } finally {
      running = false;
      listen();
    }
    checkForCrash();
  }

  Optional<String> cause() {
    return Optional.ofNullable(cause);
  }

  /** Whether the user has pressed Esc. */
  boolean wasInterrupted() {
    return interrupted;
  }

  /** ImageJ calls this before each statement. */
  @Override
  public int debug(Interpreter self, int mode) {
    checkForCrash();
    if (getLineNumber() <= text.ownLines) {
      lastOwnLine = getLineNumber();
    } else if (getLineNumber() == text.exitLine() && cause == null) {
      cause = getVariableAsString(ARGUMENT);
    } else if (getLineNumber() == text.selectLine()) {
      Optional.ofNullable(getVariableAsString(ARGUMENT)).ifPresent(FocusGuard::select);
    }
    // An error in a macro that this one calls ends batch mode, and leaves no macro running.
    if (cause == null && Interpreter.getInstance() == null && !batchMode) {
      cause = "a macro that it calls has failed";
    }
    if (cause != null) {
      throw stop();
    }
    listen();
    return 0;
  }

  @Override
  public void abort(@Nullable String message) {
    if (cause == null) {
      cause = String.valueOf(message).strip() + line();
    }
    throw stop();
  }

  /** The interpreter's own errors ask for the variables first, and then open their dialog. */
  @Override
  public String[] getVariables() {
    if (getErrorMessage() != null) {
      abort(getErrorMessage());
    }
    return super.getVariables();
  }

  @Override
  public void abortMacro() {
    interrupted = true;
    super.abortMacro();
  }

  private void listen() {
    ERROR_LISTENER.set(IJ.redirectingErrorMessages() ? null : this);
  }

  /** ImageJ shows a command's exception in a window or in the Log, and goes on with the macro. */
  private void checkForCrash() {
    if ("out of memory".equals(IJ.getErrorMessage()) && cause == null) {
      cause = "too little memory";
    }
    if (cause == null && WindowManager.getWindow("Exception") instanceof TextWindow window) {
      cause =
          window
              .getTextPanel()
              .getText()
              .lines()
              .filter(line -> line.contains("Exception") || line.contains("Error"))
              .findFirst()
              .orElse("a command has crashed");
    }
  }

  private String line() {
    if (!running) {
      return "";
    }
    int line = getLineNumber() <= text.ownLines ? getLineNumber() : lastOwnLine;
    return " (macro line " + line + ")";
  }

  private static IllegalStateException stop() {
    return new IllegalStateException(Macro.MACRO_CANCELED);
  }
}
