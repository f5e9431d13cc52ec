package org.reticle.batch;

import ij.Macro;

/** Runs the work on one file, and says why if it crashes. */
@FunctionalInterface
public interface Supervisor {
  void run(Runnable work) throws FileFailure;

  /** A host that hears more of ImageJ's failures than their exceptions names itself here. */
  static void install(Supervisor supervisor) {
    Workbench.supervisor = supervisor;
  }

  /** The supervisor of an ImageJ as it comes. */
  static void catchExceptions(Runnable work) throws FileFailure {
    try {
      work.run();
    } catch (RuntimeException | VirtualMachineError | LinkageError e) {
      if (!Macro.MACRO_CANCELED.equals(e.getMessage())) {
        throw new FileFailure(e.toString(), e);
      }
    }
  }
}
