package org.reticle.imagej;

import org.scijava.Priority;
import org.scijava.module.Module;
import org.scijava.module.ModuleItem;
import org.scijava.module.process.AbstractPreprocessorPlugin;
import org.scijava.module.process.PreprocessorPlugin;
import org.scijava.plugin.Plugin;

/**
 * Settles the keys that a script leaves out. SciJava would set an unset number to its least value,
 * and Fiji would ask for the rest in a dialog. The priority puts this before both.
 */
@Plugin(type = PreprocessorPlugin.class, priority = Priority.VERY_HIGH + 1)
public final class OmittedKeys extends AbstractPreprocessorPlugin {
  @Override
  public void process(Module module) {
    if (module.getInfo().getDelegateClassName().startsWith("org.reticle.command.")) {
      for (ModuleItem<?> input : module.getInfo().inputs()) {
        module.resolveInput(input.getName());
      }
    }
  }
}
