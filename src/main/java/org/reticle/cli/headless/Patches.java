package org.reticle.cli.headless;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.List;
import javassist.CannotCompileException;
import javassist.CtClass;
import javassist.CtMethod;
import javassist.NotFoundException;
import javassist.expr.ExprEditor;
import javassist.expr.MethodCall;
import net.imagej.patcher.LegacyEnvironment;

/**
 * Rewrites ImageJ's classes as they are loaded. Fiji's patcher makes ImageJ run without a display;
 * the patches here make it report failures, where it would print them and carry on. This class must
 * not mention a class of ImageJ, which would load it unpatched.
 */
final class Patches {
  private static final String FAILURES = Patches.class.getPackageName() + ".Failures";

  private final Object hacker;

  private Patches(Object hacker) {
    this.hacker = hacker;
  }

  static void apply() {
    try {
      LegacyEnvironment environment = new LegacyEnvironment(Patches.class.getClassLoader(), true);
      environment.disableInitializer();
      environment.disableIJ1PluginDirs();
      environment.noPluginClassLoader();
      environment.suppressIJ1ScriptDiscovery();
      addOurs(environment);
      environment.applyPatches();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("this ImageJ patcher is not the one that Reticle was built for", e);
    }
  }

  /** The patcher keeps its list of further patches to itself. */
  private static void addOurs(LegacyEnvironment environment) throws ReflectiveOperationException {
    Class<?> callback = Class.forName("net.imagej.patcher.LegacyInjector$Callback");
    Object ours =
        Proxy.newProxyInstance(
            callback.getClassLoader(),
            new Class<?>[] {callback},
            (proxy, method, arguments) -> {
              Patches patches = new Patches(arguments[0]);
              patches.reportFailures();
              return null;
            });
    Object callbacks = fieldOf(fieldOf(environment, "injector"), "after");
    List.class.getMethod("add", Object.class).invoke(callbacks, ours);
  }

  private void reportFailures() throws CannotCompileException, NotFoundException {
    method("ij.macro.Interpreter", "showError", 3)
        .insertBefore("if (true) {" + FAILURES + ".macroError($2); return;}");
    method("ij.IJ", "error", 2)
        .insertBefore("if (!redirectErrorMessages) " + FAILURES + ".error($2);");
    method("ij.IJ", "outOfMemory", 1).insertBefore(FAILURES + ".crash(new OutOfMemoryError());");
    method("ij.io.ImageReader", "eofError", 0)
        .insertBefore(
            "if (fi.fileFormat == ij.io.FileInfo.TIFF) "
                + FAILURES
                + ".error(\"the file \" + fi.fileName + \" is cut off\");");
    replaceCalls(
        method("ij.Executer", "run", 0), "printStackTrace", FAILURES + ".crash($0); $proceed($$);");
    replaceCalls(
        method("ij.macro.Functions", "exit", 0), "showMessage", FAILURES + ".exitWith($2);");
  }

  CtMethod method(String className, String name, int parameters) throws NotFoundException {
    for (CtMethod method : type(className).getDeclaredMethods(name)) {
      if (method.getParameterTypes().length == parameters) {
        return method;
      }
    }
    throw new NotFoundException(className + "." + name);
  }

  CtClass type(String name) throws NotFoundException {
    try {
      Method lookUp = hacker.getClass().getDeclaredMethod("getClass", String.class);
      lookUp.setAccessible(true);
      return (CtClass) lookUp.invoke(hacker, name);
    } catch (ReflectiveOperationException e) {
      throw new NotFoundException(name, e);
    }
  }

  static void replaceCalls(CtMethod in, String callee, String code) throws CannotCompileException {
    in.instrument(
        new ExprEditor() {
          @Override
          public void edit(MethodCall call) throws CannotCompileException {
            if (call.getMethodName().equals(callee)) {
              call.replace(code);
            }
          }
        });
  }

  private static Object fieldOf(Object owner, String name) throws ReflectiveOperationException {
    Field field = owner.getClass().getDeclaredField(name);
    field.setAccessible(true);
    return field.get(owner);
  }
}
