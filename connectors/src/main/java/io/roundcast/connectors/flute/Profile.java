package io.roundcast.connectors.flute;

import java.util.Arrays;

/** A dialect of FLUTE. */
public enum Profile {
    /** FLUTE version 2, with 32-bit identifiers. */
    RFC_6726("rfc6726", 2, 4, "urn:ietf:params:xml:ns:fdt"),
    /** FLUTE version 1 (RFC 3926) with the 16-bit identifiers and the namespace of 3GPP TS 26.346. */
    THREE_GPP("3gpp", 1, 2, "urn:IETF:metadata:2005:FLUTE:FDT");

    private final String label;
    final int version;
    final int identifierBytes;
    final String namespace;

    Profile(String label, int version, int identifierBytes, String namespace) {
        this.label = label;
        this.version = version;
        this.identifierBytes = identifierBytes;
        this.namespace = namespace;
    }

    public static Profile named(String label) {
        return Arrays.stream(values())
                .filter(profile -> profile.label.equals(label))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("expected rfc6726 or 3gpp, found '" + label + "'"));
    }

    /** The largest TSI or TOI. */
    public long mostIdentifier() {
        return (1L << (8 * identifierBytes)) - 1;
    }
}
