package io.roundcast.topology.demand;

/** A 64-bit FNV-1a hash of a text, the same in every run, for keeping a name or an address in eight bytes. */
final class Fingerprint {
    private Fingerprint() {}

    static long of(String text) {
        long hash = 0xcbf29ce484222325L;
        for (int at = 0; at < text.length(); at++) {
            hash = (hash ^ text.charAt(at)) * 0x100000001b3L;
        }
        return hash;
    }
}
