package io.roundcast.schedulers;

import com.google.ortools.Loader;

/** The native half of OR-Tools. Unpacking it takes about a second, so only a solver that is about to use it loads it. */
public final class OrTools {
    private OrTools() {}

    public static void load() {
        Loader.loadNativeLibraries();
    }
}
