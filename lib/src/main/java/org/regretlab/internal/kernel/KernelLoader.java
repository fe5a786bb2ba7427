package org.regretlab.internal.kernel;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;

/** Picks the kernels once for the JVM. The vector ones are loaded by name, since they link only with their module. */
final class KernelLoader {
    static final Kernels PROTOTYPE = load();

    private KernelLoader() {}

    private static Kernels load() {
        if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
            return fallBack("To enable the vector kernels, start Java with --add-modules=jdk.incubator.vector.");
        }
        if (!fusedMultiplyAdd()) {
            return fallBack("The vector kernels need a processor with fused multiply-add.");
        }
        try {
            return Class.forName(KernelLoader.class.getPackageName() + ".VectorKernels")
                    .asSubclass(Kernels.class)
                    .getDeclaredConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException | LinkageError e) {
            return fallBack("The vector kernels did not load on this JVM: " + e);
        }
    }

    /** Without the instruction, Java emulates it a thousand times more slowly. */
    private static boolean fusedMultiplyAdd() {
        try {
            HotSpotDiagnosticMXBean hotSpot = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
            return hotSpot != null
                    && Boolean.parseBoolean(hotSpot.getVMOption("UseFMA").getValue());
        } catch (IllegalArgumentException | LinkageError notHotSpot) {
            return false;
        }
    }

    private static Kernels fallBack(String remedy) {
        System.err.println("warning: regretlab is using scalar kernels, which are several times slower. " + remedy);
        return new ScalarKernels();
    }
}
