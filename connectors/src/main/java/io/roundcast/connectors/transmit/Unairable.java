package io.roundcast.connectors.transmit;

/** An object must not air, for a reason that lies with the object and is no outage. */
final class Unairable extends Exception {
    private static final long serialVersionUID = 1L;

    private final String word;

    Unairable(String word) {
        super(word, null, false, false);
        this.word = word;
    }

    /** The fault, as a report names it. */
    String word() {
        return word;
    }
}
